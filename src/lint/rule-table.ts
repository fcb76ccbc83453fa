import type { Rule } from "./rule.js";
import { accidentalDefinition } from "./rules/accidental-definition.js";
import { accidentalQuote } from "./rules/accidental-quote.js";
import { anonymousMismatch } from "./rules/anonymous-mismatch.js";
import { bibliographicField } from "./rules/bibliographic-field.js";
import { brokenList } from "./rules/broken-list.js";
import { brokenSample } from "./rules/broken-sample.js";
import { carriageReturn } from "./rules/carriage-return.js";
import { caseExpectsNothing } from "./rules/case-expects-nothing.js";
import { circularSubstitution } from "./rules/circular-substitution.js";
import { circularTarget } from "./rules/circular-target.js";
import { connectionInfo } from "./rules/connection-info.js";
import { defaultRole } from "./rules/default-role.js";
import { directiveColons } from "./rules/directive-colons.js";
import { directiveDots } from "./rules/directive-dots.js";
import { duplicateCase } from "./rules/duplicate-case.js";
import { duplicateFixture } from "./rules/duplicate-fixture.js";
import { duplicateSubstitution } from "./rules/duplicate-substitution.js";
import { duplicateTarget } from "./rules/duplicate-target.js";
import { encoding } from "./rules/encoding.js";
import { faultyCase } from "./rules/faulty-case.js";
import { finalNewline } from "./rules/final-newline.js";
import { footnoteMismatch } from "./rules/footnote-mismatch.js";
import { footnoteUnderscore } from "./rules/footnote-underscore.js";
import { invalidDirective } from "./rules/invalid-directive.js";
import { invalidInclude } from "./rules/invalid-include.js";
import { invalidRole } from "./rules/invalid-role.js";
import { invalidSubstitution } from "./rules/invalid-substitution.js";
import { labelUnderscore } from "./rules/label-underscore.js";
import { lineLength } from "./rules/line-length.js";
import { linkScheme } from "./rules/link-scheme.js";
import { linkUnderscore } from "./rules/link-underscore.js";
import { lintComment } from "./rules/lint-comment.js";
import { literalBlock } from "./rules/literal-block.js";
import { literalDirective } from "./rules/literal-directive.js";
import { literalMarker } from "./rules/literal-marker.js";
import { malformedTable } from "./rules/malformed-table.js";
import { malformedTarget } from "./rules/malformed-target.js";
import { markdownFence } from "./rules/markdown-fence.js";
import { markdownHeading } from "./rules/markdown-heading.js";
import { markdownLink } from "./rules/markdown-link.js";
import { markdownTable } from "./rules/markdown-table.js";
import { misplacedTitle } from "./rules/misplaced-title.js";
import { misplacedTransition } from "./rules/misplaced-transition.js";
import { missingBlankLine } from "./rules/missing-blank-line.js";
import { missingFile } from "./rules/missing-file.js";
import { nestingLimit } from "./rules/nesting-limit.js";
import { outsideRoot } from "./rules/outside-root.js";
import { pythonSyntax } from "./rules/python-syntax.js";
import { raggedTable } from "./rules/ragged-table.js";
import { roleSyntax } from "./rules/role-syntax.js";
import { runInList } from "./rules/run-in-list.js";
import { runInMarkup } from "./rules/run-in-markup.js";
import { runawayMarkup } from "./rules/runaway-markup.js";
import { strayAsterisks } from "./rules/stray-asterisks.js";
import { strayBackticks } from "./rules/stray-backticks.js";
import { strayOption } from "./rules/stray-option.js";
import { tabIndent } from "./rules/tab-indent.js";
import { templateMissingSection } from "./rules/template-missing-section.js";
import { templatePlaceholder } from "./rules/template-placeholder.js";
import { templateUnknownSection } from "./rules/template-unknown-section.js";
import { titleLevel } from "./rules/title-level.js";
import { titleUnderline } from "./rules/title-underline.js";
import { trailingWhitespace } from "./rules/trailing-whitespace.js";
import { unclosedMarkup } from "./rules/unclosed-markup.js";
import { uncoveredRequirement } from "./rules/uncovered-requirement.js";
import { unexpectedIndent } from "./rules/unexpected-indent.js";
import { unknownDirective } from "./rules/unknown-directive.js";
import { unknownRole } from "./rules/unknown-role.js";
import { unknownSubstitution } from "./rules/unknown-substitution.js";
import { unknownTarget } from "./rules/unknown-target.js";
import { unresolvedReference } from "./rules/unresolved-reference.js";
import { unresolvedToctree } from "./rules/unresolved-toctree.js";

/** Every rule, under the heading that it is listed by. */
export const ruleGroups: Record<string, Rule[]> = {
  "Markup that docutils or Sphinx reports": [
    encoding,
    nestingLimit,
    unexpectedIndent,
    missingBlankLine,
    titleUnderline,
    titleLevel,
    misplacedTitle,
    misplacedTransition,
    literalBlock,
    malformedTable,
    unclosedMarkup,
    invalidRole,
    invalidDirective,
    malformedTarget,
    invalidSubstitution,
    duplicateSubstitution,
    circularSubstitution,
    unknownSubstitution,
    unknownTarget,
    duplicateTarget,
    circularTarget,
    anonymousMismatch,
    footnoteMismatch,
    bibliographicField,
    unknownDirective,
    unknownRole,
    missingFile,
    outsideRoot,
    invalidInclude,
    unresolvedReference,
    unresolvedToctree,
  ],
  "Markup that renders wrongly in silence": [
    directiveColons,
    directiveDots,
    runInMarkup,
    runInList,
    brokenList,
    accidentalQuote,
    accidentalDefinition,
    literalDirective,
    literalMarker,
    strayOption,
    labelUnderscore,
    linkUnderscore,
    linkScheme,
    footnoteUnderscore,
    roleSyntax,
    strayBackticks,
    strayAsterisks,
    runawayMarkup,
    markdownLink,
    markdownHeading,
    markdownFence,
    markdownTable,
    defaultRole,
  ],
  Samples: [brokenSample, connectionInfo, raggedTable, pythonSyntax, duplicateFixture],
  Templates: [templateMissingSection, templateUnknownSection, templatePlaceholder],
  Cases: [faultyCase, duplicateCase, caseExpectsNothing, uncoveredRequirement],
  Layout: [lineLength, trailingWhitespace, tabIndent, carriageReturn, finalNewline, lintComment],
};

export const rules: readonly Rule[] = Object.values(ruleGroups).flat();
