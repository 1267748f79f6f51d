# A nearley grammar for settings such as `ports = [80, 443]; name = "web";`.
# Compile it with: npx nearleyc settings.ne -o settings.cjs

@{%
const { nearleyLexer, tokenizer } = require("regex-aot");

const lexer = nearleyLexer(
  tokenizer(
    {
      name: /[a-z_]\w*/,
      truth: { match: ["on", "off"], value: (text) => text === "on" },
      number: { match: /-?\d+(?:\.\d+)?/, value: Number },
      string: { match: /"[^"\n]*"/, value: (text) => text.slice(1, -1) },
      mark: ["=", ";", ",", "[", "]", "{", "}"],
    },
    { skip: [/\s+/, /#.*/] },
  ),
);
%}

@lexer lexer

settings -> setting:* {% ([entries]) => Object.fromEntries(entries) %}

setting -> %name "=" value ";" {% ([name, , value]) => [name.value, value] %}

value ->
    (%number | %string | %truth) {% ([[token]]) => token.value %}
  | "[" list:? "]" {% ([, items]) => items ?? [] %}
  | "{" settings "}" {% ([, settings]) => settings %}

list -> value ("," value):* {% ([first, rest]) => [first, ...rest.map(([, value]) => value)] %}
