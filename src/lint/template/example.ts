/** The template beside the examples of the template rules. */
export const EXAMPLE_TEMPLATE = {
  "template.rst": "Title\n=====\n\nProblem\n-------\n\n<what goes wrong>\n\nTesting\n-------\n\n<which tests>\n",
};

/** A document that follows it. */
export const EXAMPLE_SPEC = "Clones\n======\n\nProblem\n-------\n\nSlow.\n\nTesting\n-------\n\nUnit tests.\n";
