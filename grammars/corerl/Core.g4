// Core Erlang as erlc reads and writes it. A file is a module or one bare expression.
// The parser never sees `[a | [b | []]]`: its lexer has made that `[a, b | []]`.
grammar Core;

file : (module | expression) EOF ;
singleExpression : expression EOF ;

module
  : 'module' ATOM '[' (functionName (',' functionName)*)? ']'
    'attributes' '[' (attribute (',' attribute)*)? ']'
    definition* 'end'
  | '(' module annotation ')'
  ;

attribute : expression '=' expression ;
definition : functionName '=' expression ;
functionName : ATOM '/' INTEGER | '(' functionName annotation ')' ;
annotation : '-|' '[' expressions? ']' ;

variable : VARIABLE | '(' variable annotation ')' ;
variables : variable | '<' (variable (',' variable)*)? '>' ;
expressions : expression (',' expression)* ;
arguments : '(' expressions? ')' ;

expression
  : VARIABLE                                                          # variableExpression
  | ATOM '/' INTEGER                                                  # nameExpression
  | literal                                                           # literalExpression
  | '(' expression annotation ')'                                     # annotatedExpression
  | '<' expressions? '>'                                              # valuesExpression
  | '{' expressions? '}'                                              # tupleExpression
  | '[' (expressions ('|' expression)?)? ']'                          # listExpression
  | '~{' (pair (',' pair)*)? ('|' expression)? '}~'                   # mapExpression
  | '#{' (segment (',' segment)*)? '}#'                               # binaryExpression
  | 'fun' '(' (variable (',' variable)*)? ')' '->' expression         # funExpression
  | 'fun' ATOM ':' ATOM '/' INTEGER                                   # externalExpression
  | 'let' variables '=' expression 'in' expression                    # letExpression
  | 'letrec' definition* 'in' expression                              # letrecExpression
  | 'case' expression 'of' clause* 'end'                              # caseExpression
  | 'apply' expression arguments                                      # applyExpression
  | 'call' expression ':' expression arguments                        # callExpression
  | 'primop' expression arguments                                     # primopExpression
  | 'do' expression expression                                        # doExpression
  | 'catch' expression                                                # catchExpression
  | 'try' expression 'of' variables '->' expression
    'catch' variables '->' expression                                 # tryExpression
  | 'receive' clause* 'after' expression '->' expression              # receiveExpression
  ;

literal : ATOM | INTEGER | FLOAT | CHARACTER | STRING ;
pair : expression operation=('=>' | ':=') expression | '(' pair annotation ')' ;
segment : '#<' expression '>' arguments | '(' segment annotation ')' ;

clause
  : (pattern | '<' patterns? '>') 'when' expression '->' expression
  | '(' clause annotation ')'
  ;

patterns : pattern (',' pattern)* ;

pattern
  : VARIABLE ('=' pattern)?                                           # variablePattern
  | literal                                                           # literalPattern
  | '(' pattern annotation ')' ('=' pattern)?                         # annotatedPattern
  | '{' patterns? '}'                                                 # tuplePattern
  | '[' (patterns ('|' pattern)?)? ']'                                # listPattern
  | '~{' (keyPattern (',' keyPattern)*)? '}~'                         # mapPattern
  | '#{' (segmentPattern (',' segmentPattern)*)? '}#'                 # binaryPattern
  ;

keyPattern : expression ':=' pattern | '(' keyPattern annotation ')' ;
segmentPattern : '#<' pattern '>' arguments | '(' segmentPattern annotation ')' ;

OPEN_LIST : '[' ;
CLOSE_LIST : ']' ;
BAR : '|' ;
COMMA : ',' ;
OPEN_MAP : '~{' ;
CLOSE_MAP : '}~' ;

ATOM : '\'' (ESCAPE | ~['\\])* '\'' ;
STRING : '"' (ESCAPE | ~["\\])* '"' ;
CHARACTER : '$' (ESCAPE | ~[\\]) ;
FLOAT : [+\-]? DIGIT+ '.' DIGIT+ ([eE] [+\-]? DIGIT+)? ;
INTEGER : [+\-]? DIGIT+ ('#' [0-9a-fA-F]+)? ;
VARIABLE : [A-Z_\u00C0-\u00D6\u00D8-\u00DE] NAME_CHARACTER* ;
// No rule takes a bare word. It is a token so that the error can quote all of it.
WORD : [a-z\u00DF-\u00F6\u00F8-\u00FF] NAME_CHARACTER* ;

LINE_MARK : '%% Line ' DIGIT+ -> channel(HIDDEN) ;
COMMENT : '%' ~[\n]* -> skip ;
SPACE : [\u0000- ]+ -> skip ;

fragment DIGIT : [0-9] ;
fragment NAME_CHARACTER : [A-Za-z0-9_@\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u00FF] ;
fragment ESCAPE : '\\' ([0-7] [0-7]? [0-7]? | '^'? .) ;
