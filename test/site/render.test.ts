import { expect, test } from "vitest";
import { built, faultsIn } from "./built.js";

const OTHER = ".. _far:\n\nFar away\n========\n\n.. glossary::\n\n   zone\n      Ports.\n";

test.each([
  [
    "*a* **b** ``c`` `d` :sub:`e` :sup:`f`",
    '<em>a</em> <strong>b</strong> <code class="whole">c</code> <cite>d</cite> <sub>e</sub> <sup>f</sup>',
  ],
  ["c. x\nd. y", '<ol type="a" start="3"><li><p>x'],
  ["term : kind\n   says", '<dt>term<span class="classifier">kind</span></dt><dd><p>says'],
  ["x\n\n:key: value", "<dt>key</dt><dd><p>value"],
  ["-a, --all=N  Every", "<dt><code>-a</code>, <code>--all=<var>N</var></code></dt>"],
  ["| a\n|   b", '<div class="line">a</div><div class="lines"><div class="line">b'],
  ["x\n\n  said\n\n  -- who", '<blockquote><p>said</p><p class="attribution">who'],
  [
    "+---+---+\n| h     |\n+===+===+\n| a | b |\n|   +---+\n|   | c |\n+---+---+",
    /<th colspan="2" scope="col">.*<td rowspan="2">/,
  ],
  ["a [#]_\n\n.. [#] note", /href="#(footnote-1)"[^>]*>\[1].*id="\1".*note/],
  [".. warning:: Hot", 'data-tone="caution"><p class="title">Warning</p><p>Hot'],
  [".. versionadded:: 2.0 New", "Added in version 2.0</p><p>New"],
  [".. code-block:: py\n   :linenos:\n\n   def f(): pass", /line-numbers[^>]*>1<.*hljs-keyword">def/],
  [".. highlight:: sql\n\n::\n\n   SELECT 1", 'hljs-keyword">SELECT'],
  [".. code:: ../../core\n\n   <b>", "<code>&lt;b&gt;</code>"],
  [".. parsed-literal::\n\n   a *b*", "<code>a <em>b</em></code>"],
  [":math:`x^2`", /<math.*<msup><mi>x/],
  [".. math::\n\n   \\nonsense{", "<code>\\nonsense{</code>"],
  [":math:`\\eqref{a}`", "<code>\\eqref{a}</code>"],
  [".. figure:: none.png\n\n   Words", 'Missing image: none.png</span><p class="caption">Words'],
  [":ref:`far` :doc:`there <b>` :term:`zone`", /b.html#far">Far away<.*b.html">there<.*b.html#term-zone">zone</],
  [":ref:`nowhere`", /<span class="unresolved"[^>]*>nowhere/],
  ["`b <b.html#far>`_", '<a href="b.html#far">b</a>'],
  [":rfc:`2119` :func:`~a.b` :samp:`a {b}`", /rfc2119.*RFC 2119.*<code>b\(\)<.*a <var>b/],
  ["|x|\n\n.. |x| replace:: *y*", "<p><em>y</em></p>"],
  [".. option:: --fast\n\n   Quick.", "<dt><code>--fast</code></dt><dd><p>Quick."],
  [".. unheard-of:: arg\n\n   body", /unheard-of:: <\/span>arg\n {3}body/],
  [".. only:: latex\n\n   Paper\n\n.. only:: html\n\n   Screen", "</div><p>Screen</p></article>"],
  [".. class:: pill\n\nFake", '<p class="doc-pill">Fake'],
  [".. _one:\n.. _two:\n\n- x\n\none_ two_", /href="#one".*href="#two"/],
  ["+------+\n| broken\n+------+", /Shown as typed.*broken/s],
])("%j", async (source, expected) => {
  const site = await built({ "a.rst": `${source}\n`, "b.rst": OTHER });
  expect(site.main("a.html")).toMatch(expected);
  expect(faultsIn(site.out)).toEqual([]);
});

test("Markdown", async () => {
  const site = await built({
    "a.md": "# T\n\n- [x] ~~no~~\n\n[far](b.rst) [up](#t) a[^1]\n\n[^1]: note\n",
    "b.rst": OTHER,
  });
  expect(site.main("a.html")).toMatch(/checkbox" checked.*<del[^>]*>no<.*href="b.html">far/s);
  expect(faultsIn(site.out)).toEqual([]);
});
