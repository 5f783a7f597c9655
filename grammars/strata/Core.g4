// Strata Core, in the infix syntax, the named-operator syntax and the language definition's own
// spellings. Operator precedence is in strata/syntax/notation.cpp.
// Syntax errors quote the name of a rule, up to its underscore.
grammar Core;

@lexer::members {
// `<s` and `/t` are operators only where their letter cannot be a name, as in `a /total` or `f<s>`.
bool endsOperator() {
  const size_t next = _input->LA(1);
  return next < 128 && std::string_view(" \t\r\n(-~").find(static_cast<char>(next)) != std::string_view::npos;
}
}

file : header? declaration* (expression ';'?)? EOF ;
expression_alone : expression EOF ;
header : 'program' name ';' ;

// Declarations

declaration
  : annotationList?
    ( typeDeclaration
    | datatypeGroup
    | constant
    | function
    | recursiveGroup
    | axiom
    | distinctDeclaration
    | procedure )
  | block ';'
  ;

annotationList : '@[' (annotation (',' annotation)*)? ']' ;
annotation : name ('=' (STRING | '(' expression ')'))? ;

typeDeclaration
  : 'type' name (parameterList | typeParameterList | name_placeholder*) ((':=' | '=') type)? ';'
  ;
name_placeholder : name ;
datatypeGroup : datatype+ ';' ;
datatype
  : 'datatype' name typeParameterList? parameterList? '{' constructor (',' constructor)* '}'
  ;
constructor : name parameterList? ;

constant : inlined='inline'? 'const' name ':' type (':=' expression)? ';' ;
function : inlined='inline'? signature (';' | functionBody ';'?) ;
recursiveGroup : 'rec' recursiveFunction+ ';' ;
recursiveFunction : inlined='inline'? signature functionBody ;
signature : 'function' name typeParameterList? parameterList ':' type ;
functionBody : clause* measure? '{' expression '}' ;
measure : 'decreases' expression ;

axiom : 'axiom' label? expression ';' ;
distinctDeclaration : 'distinct' label? '[' expression_list? ']' ';' ;

procedure
  : 'procedure' name_title typeParameterList? parameterList specification? (block | cfgBody)? ';'
  ;
specification : 'spec' '{' clause* '}' ;
clause : isFree='free'? kind=('requires' | 'ensures') label? expression ';' ;

typeParameterList : '<' (name (',' name)*)? '>' ;
parameterList : '(' (parameter (',' parameter)*)? ')' ;
parameter : (passing=('out' | 'inout') | annotationList)? name ':' type ;

cfgBody : 'cfg' name_title '{' cfgBlock+ '}' ;
cfgBlock : name_title ':' '{' statement* jump '}' ;
jump
  : 'goto' name_title (',' name_title)? ';'
  | 'branch' '(' expression ')' 'goto' name_title 'else' 'goto' name_title ';'
  | 'return' ';'
  ;

// Statements

block : '{' statement* '}' ;

statement
  : annotationList?
    ( variableDeclaration
    | statement_named
    | havocStatement
    | statement_check
    | call
    | ifStatement
    | loop
    | exitStatement
    | function
    | typeDeclaration )
  ;

variableDeclaration : 'var' variable (':=' expression | (',' variable)*) ';' ;
variable : name ':' type ;
statement_named : name_title (assignment | labelledBlock) ;
assignment : ('[' expression ']')* ':=' expression ';' ;
havocStatement : 'havoc' name ';' ;
statement_check : kind=('assert' | 'assume' | 'cover') label? expression ';' ;
call : 'call' name_title '(' (argument (',' argument)*)? ')' ';' ;
argument : passing=('out' | 'inout') name | expression ;
ifStatement : 'if' guard block ('else' block)? ;
loop : 'while' guard measure? invariant* block ;
guard : '(' expression ')' | '*' ;
invariant : 'invariant' label? expression ;
labelledBlock : ':' block ;
exitStatement : 'exit' name_title ';' ;
label : '[' name_title ']' ':' ;

// Types

type : type_applied (('->' | '\u2192') type)? ;
type_applied : type_simple+ ;
type_simple : name ('<' (NUMBER | type (',' type)*) '>')? | '(' type ')' ;

// Expressions. A form that reaches as far right as it can may only come last.

expression
  : expression_open
  | expression_closed (infixOperator expression_closed)* (infixOperator expression_open)?
  ;
expression_list : expression (',' expression)* ;

infixOperator
  : '<==>' | '==>' | '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' '>'? | '>='
  | '&' | '|' | '^' | '<<' | '>'? SIGNED_GREATER | SIGNED_OPERATOR
  | 'sdiv' | 'smod' | 'safesdiv' | 'safesmod'
  | '+' | '-' | 'safe+' | 'safe-' | '*' | '/' | '%' | 'div' | 'mod' | 'safe*'
  ;
prefixOperator : '!' | '-' | '~' | 'safe_neg' ;

expression_closed : prefixOperator* expression_primary expression_suffix* ;
expression_open
  : prefixOperator* (conditionalExpression | quantifier | functionLiteral | haveExpression)
  ;
conditionalExpression : 'if' expression 'then' expression 'else' expression ;
quantifier : kind=('forall' | 'exists') binder (',' binder)* '::' trigger* expression ;
trigger : '{' expression_list? '}' ;
functionLiteral : 'fun' binder (',' binder)* '=>' expression ;
haveExpression : 'have' binder '=' expression 'in' expression ;
binder : name (':' type)? ;

expression_suffix : open='(' expression_list? ')' | '[' expression (':=' expression)? ']' ;

expression_primary
  : literal
  | name
  | OPERATOR_NAME
  | old='old' (name | '(' name ')')
  | generic=('mapConst' | 'Sequence.empty') ('<' type '>')?
  | '(' expression (':' type)? ')'
  ;

literal
  : 'true' | 'false' | NUMBER | DECIMAL | STRING
  | BIT_VECTOR '(' NUMBER ')'
  | fraction='frac{' NUMBER ',' NUMBER '}'
  ;

// Words that only one of the syntaxes reserves are names too.
name
  : IDENTIFIER | 'program' | 'div' | 'mod' | 'sdiv' | 'smod' | 'safesdiv' | 'safesmod'
  | 'have' | 'in' | 'cfg' | 'goto' | 'branch' | 'return'
  ;
name_title : name | 'safe_neg' | 'mapConst' ;

SIGNED_GREATER : '>s' {endsOperator()}? ;
SIGNED_OPERATOR : ('<s' | '<=s' | '>=s' | '/t' | '%t') {endsOperator()}? ;
BIT_VECTOR : 'bv' INDEX ;
OPERATOR_NAME : 're.*' | 're.+' | 'bvconcat' INDEX INDEX | 'bvextract' INDEX INDEX INDEX ;

IDENTIFIER
  : [a-zA-Z_$] [a-zA-Z0-9_'.?!$@]*
  | '|' ('\\' . | ~[|\\ \t\r\n]) ('\\' . | ~[|\\\n])* '|'
  ;
DECIMAL : DIGITS ('.' DIGITS EXPONENT? | EXPONENT) ;
NUMBER : DIGITS | '0' [xX] [0-9a-fA-F_]+ | '0' [oO] [0-7_]+ | '0' [bB] [01_]+ ;
STRING : '"' ('\\' . | ~["\\])* '"' ;

fragment INDEX : '{' [0-9]+ '}' ;
fragment DIGITS : [0-9] ('_'* [0-9])* ;
fragment EXPONENT : [eE] [+-]? DIGITS ;

SPACE : [ \t\r\n]+ -> skip ;
LINE_COMMENT : '//' ~[\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
UNCLOSED_COMMENT : '/*' ;
