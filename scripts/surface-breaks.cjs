// Compares two reports of the public surface, and lists what a program written against the older one would miss.
// It sees names, members, cases of unions, required parameters and flags. A narrowed type is for the type tests to find.
const ts = require('typescript');

const UNEXPORTED = 'Types that those mention';
const COMMAND_LINE = 'Command line';

/** What `current` lacks of `released`, a sentence each. */
exports.breaksBetween = function breaksBetween(released, current) {
  const [before, after] = [new Report(released), new Report(current)];
  const lostNames = [...before.names].filter((name) => !after.names.has(name));
  const lostFacts = [...before.declarations.keys()].flatMap((name) => {
    const facts = [...before.factsOf(name)];
    const lostFrom = (other) => {
      const kept = after.factsOf(other);
      return facts.filter((fact) => !kept.has(fact));
    };
    if (after.declarations.has(name)) return lostFrom(name).map((fact) => `${name} has lost ${fact}`);
    // A type that is not exported may be renamed, since no program can name it.
    const isRenamed = [...after.declarations.keys()].some((other) => lostFrom(other).length === 0);
    return isRenamed ? [] : [`No type stands in for ${name}`];
  });
  return [...lostNames.map((name) => `${name} is gone`), ...lostFacts];
};

class Report {
  /** Each export with its entry point, and each flag with its command. */
  names = new Set();
  declarations = new Map();

  constructor(text) {
    for (const section of text.split(/^## /m).slice(1)) {
      const [, title, body] = /^(.*)\n([^]*)/.exec(section);
      if (title === COMMAND_LINE) this.#addFlags(body);
      else this.#addDeclarations(title, body);
    }
  }

  /** What programs may rely on in a declaration, and in those that it extends or is made of. */
  factsOf(name, seen = new Set()) {
    const facts = new Set();
    if (seen.has(name)) return facts;
    seen.add(name);
    const declarations = this.declarations.get(name) ?? [];
    // A type parameter may have the name of an unrelated type.
    const parameters = new Set(declarations.flatMap(typeParametersIn));
    const visit = (node, path) => {
      const isMember = (ts.isTypeElement(node) || ts.isClassElement(node)) && node.name;
      const at = isMember ? `${path}.${node.name.getText()}` : path;
      if (isMember) facts.add(`the member ${at}`);
      if (isMember && node.questionToken) facts.add(`the option of leaving out ${at}`);
      if (ts.isStringLiteral(node) && ts.isUnionTypeNode(node.parent.parent)) {
        facts.add(`the case${at && ` of ${at}`} '${node.text}'`);
      }
      if (ts.isFunctionLike(node)) {
        for (const count of argumentCounts(node)) facts.add(`the call ${at}(${count} arguments)`);
      }
      const named = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isExpressionWithTypeArguments(node) && node.expression;
      if (named && path === '' && !parameters.has(named.getText())) {
        for (const fact of this.factsOf(named.getText(), seen)) facts.add(fact);
      }
      // What a conditional type tests for is no part of its result.
      if (ts.isConditionalTypeNode(node)) {
        for (const branch of [node.trueType, node.falseType]) visit(branch, at);
      }
      // The types of parameters and results have entries of their own, or are for the type tests.
      else if (!ts.isFunctionLike(node)) node.forEachChild((child) => visit(child, at));
    };
    for (const node of declarations) visit(node, '');
    return facts;
  }

  #addFlags(body) {
    for (const [command, ...flags] of body.split('\n').map((line) => line.split(' '))) {
      for (const flag of flags) this.names.add(`oxbind ${command} ${flag}`);
    }
  }

  #addDeclarations(title, body) {
    for (const statement of ts.createSourceFile('report.d.ts', body, ts.ScriptTarget.Latest, true)
      .statements) {
      const nodes = statement.declarationList?.declarations ??
        statement.exportClause?.elements ?? [statement];
      for (const node of nodes) {
        const name = node.name?.getText() ?? node.getText();
        if (title !== UNEXPORTED) this.names.add(`${name} of ${title}`);
        this.declarations.set(name, [...(this.declarations.get(name) ?? []), node]);
      }
    }
  }
}

function typeParametersIn(node) {
  const names = ts.isTypeParameterDeclaration(node) ? [node.name.text] : [];
  node.forEachChild((child) => void names.push(...typeParametersIn(child)));
  return names;
}

function argumentCounts({ parameters }) {
  const least = parameters.filter((each) => !each.questionToken && !each.dotDotDotToken).length;
  return Array.from({ length: parameters.length - least + 1 }, (_, more) => least + more);
}
