// A term in Erlang's own syntax, as `--arg` takes it.
grammar ErlangTerm;

term_alone : term '.'? EOF ;

term
  : atom                                                # atomTerm
  | sign=('+' | '-')? (INTEGER | FLOAT | CHARACTER)     # numberTerm
  | STRING+                                             # stringTerm
  | '{' term_list? '}'                                  # tupleTerm
  | '[' (term_list ('|' term)?)? ']'                    # listTerm
  | '#' '{' (term '=>' term (',' term '=>' term)*)? '}' # mapTerm
  | '<<' (segment (',' segment)*)? '>>'                 # binaryTerm
  | 'fun' atom ':' atom '/' INTEGER                     # funTerm
  ;

term_list : term (',' term)* ;
atom : ATOM | QUOTED_ATOM ;
segment : term (':' INTEGER)? ('/' specifier ('-' specifier)*)? ;
specifier : ATOM (':' INTEGER)? ;

ATOM : [a-z\u00DF-\u00F6\u00F8-\u00FF] NAME_CHARACTER* ;
QUOTED_ATOM : '\'' (ESCAPE | ~['\\])* '\'' ;
STRING : '"' (ESCAPE | ~["\\])* '"' ;
CHARACTER : '$' (ESCAPE | ~[\\]) ;
FLOAT : DIGITS '.' DIGITS ([eE] [+\-]? DIGITS)? ;
INTEGER : DIGITS ('#' [0-9a-zA-Z]+ ('_' [0-9a-zA-Z]+)*)? ;
// No rule takes a variable. It is a token so that the error can quote all of it.
VARIABLE : [A-Z_] NAME_CHARACTER* ;

COMMENT : '%' ~[\n]* -> skip ;
SPACE : [\u0000- ]+ -> skip ;

fragment DIGITS : [0-9]+ ('_' [0-9]+)* ;
fragment HEX : [0-9a-fA-F] ;
fragment NAME_CHARACTER : [A-Za-z0-9_@\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u00FF] ;
fragment ESCAPE : '\\' ([0-7] [0-7]? [0-7]? | 'x' HEX HEX | 'x{' HEX+ '}' | '^'? .) ;
