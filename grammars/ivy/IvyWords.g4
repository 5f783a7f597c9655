// Cuts an Ivy text into words and signs. ivy/syntax/lexer.cpp then looks each up among the literals
// of Ivy.g4, as the dialect says. With a rule for each keyword, building the lexer's tables would
// take longer than running a small program.
grammar IvyWords;

// Unused, but the build makes a lexer and a parser of every grammar.
text : EOF ;

NUMERAL : [0-9] [_a-zA-Z0-9]* ;
WORD : [_a-zA-Z] [_a-zA-Z0-9]* ;
STRING : '"' ~["\n]* '"' ;
NATIVE_CODE : '<<<' .*? '>>>' ;
BIT_RANGE : '<<' [_a-zA-Z0-9.: ]+ '>>' ;
SIGN
  : [-+*/=<>~&|^$.,:;(){}[\]\u25A1\u25C7]
  | [:<>~] '=' | [-*] '>' | '<->' | '::' | '..' '.'?
  ;
// Of other languages, so that a message can say what Ivy writes.
FOREIGN_SIGN : '!' '='? | '==' | '&&' | '||' | '=>' | '//' ~'\n'* ;
BLANK : ([ \t\r\n\f]+ | '#' ~'\n'*) -> skip ;
