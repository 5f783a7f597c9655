// Core Erlang as erlc reads and writes it. A file is a module or one bare expression.
// The parser never sees `[a | [b | []]]`: its lexer has made that `[a, b | []]`.
// core_parse.cpp picks between the two alternatives of a clause and of a map pair, by their order.
// Syntax errors quote the name of a rule, up to its underscore.
grammar Core;

moduleOrExpression : (module | expression) EOF ;
expression_alone : expression EOF ;
// Where parsing starts again after a syntax error.
module_rest : definition* 'end' (annotation ')')* EOF ;

module
  : 'module' ATOM '[' (functionName (',' functionName)*)? ']'
    'attributes' '[' (attribute (',' attribute)*)? ']'
    definition* 'end'
  | '(' module annotation ')'
  ;

attribute : expression '=' expression ;
definition : functionName '=' expression ;
functionName : ATOM '/' INTEGER | '(' functionName annotation ')' ;
annotation : '-|' '[' expression_list? ']' ;

variable : VARIABLE | '(' variable annotation ')' ;
variable_list : variable | '<' (variable (',' variable)*)? '>' ;
expression_list : expression (',' expression)* ;
argumentList : '(' expression_list? ')' ;

expression
  : VARIABLE                                                              # variableExpression
  | ATOM '/' INTEGER                                                      # nameExpression
  | literal                                                               # literalExpression
  | '(' expression annotation ')'                                         # annotatedExpression
  | '<' expression_list? '>'                                              # valuesExpression
  | '{' expression_list? '}'                                              # tupleExpression
  | '[' (expression_list ('|' expression)?)? ']'                          # listExpression
  | '~{' (mapPair (',' mapPair)*)? ('|' expression)? '}~'                 # mapExpression
  | '#{' (segment (',' segment)*)? '}#'                                   # binaryExpression
  | 'fun' '(' (variable (',' variable)*)? ')' '->' expression             # funExpression
  | 'fun' ATOM ':' ATOM '/' INTEGER                                       # externalExpression
  | 'let' variable_list '=' expression 'in' expression                    # letExpression
  | 'letrec' definition* 'in' expression                                  # letrecExpression
  | 'case' expression 'of' caseBody                                       # caseExpression
  | 'apply' expression argumentList                                       # applyExpression
  | 'call' expression ':' expression argumentList                         # callExpression
  | 'primop' expression argumentList                                      # primopExpression
  | 'do' expression expression                                            # doExpression
  | 'catch' expression                                                    # catchExpression
  | 'try' expression 'of' variable_list '->' expression
    'catch' variable_list '->' expression                                 # tryExpression
  | 'receive' clause* 'after' expression '->' expression                  # receiveExpression
  ;

literal : ATOM | INTEGER | FLOAT | CHARACTER | STRING ;
mapPair : expression operation=('=>' | ':=') expression | '(' mapPair annotation ')' ;
segment : '#<' expression '>' argumentList | '(' segment annotation ')' ;

caseBody : clause* 'end' ;

clause
  : (pattern | '<' pattern_list? '>') 'when' expression '->' expression
  | '(' clause annotation ')'
  ;

pattern_list : pattern (',' pattern)* ;

pattern
  : VARIABLE ('=' pattern)?                                               # variablePattern
  | literal                                                               # literalPattern
  | '(' pattern annotation ')' ('=' pattern)?                             # annotatedPattern
  | '{' pattern_list? '}'                                                 # tuplePattern
  | '[' (pattern_list ('|' pattern)?)? ']'                                # listPattern
  | '~{' (mapPair_pattern (',' mapPair_pattern)*)? '}~'                   # mapPattern
  | '#{' (segment_pattern (',' segment_pattern)*)? '}#'                   # binaryPattern
  ;

mapPair_pattern : expression ':=' pattern | '(' mapPair_pattern annotation ')' ;
segment_pattern : '#<' pattern '>' argumentList | '(' segment_pattern annotation ')' ;

OPEN_LIST : '[' ;
CLOSE_LIST : ']' ;
BAR : '|' ;
COMMA : ',' ;
OPEN_MAP : '~{' ;
CLOSE_MAP : '}~' ;
OPEN_ROUND : '(' ;
CLOSE_ROUND : ')' ;
OPEN_TUPLE : '{' ;
CLOSE_TUPLE : '}' ;
OPEN_VALUES : '<' ;
OPEN_SEGMENT : '#<' ;
CLOSE_ANGLE : '>' ;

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
