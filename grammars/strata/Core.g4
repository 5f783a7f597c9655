// Strata Core, in the infix syntax, the named-operator syntax and the language definition's own
// spellings. Operator precedence is in strata/syntax/notation.cpp.
grammar Core;

@lexer::members {
// `<s` and `/t` are operators only where their letter cannot be a name, as in `a /total` or `f<s>`.
bool endsOperator() {
  const size_t next = _input->LA(1);
  return next < 128 && std::string_view(" \t\r\n(-~").find(static_cast<char>(next)) != std::string_view::npos;
}
}

file : header? declaration* (expression ';'?)? EOF ;
loneExpression : expression EOF ;
header : 'program' name ';' ;

// Declarations

declaration
  : metadata? ( typeDeclaration
              | datatypeGroup
              | constant
              | function
              | recursiveGroup
              | axiom
              | distinct
              | procedure )
  | block ';'
  ;

metadata : '@[' (annotation (',' annotation)*)? ']' ;
annotation : name ('=' (STRING | '(' expression ')'))? ;

typeDeclaration : 'type' name (parameters | typeParameters | placeholder*) ((':=' | '=') type)? ';' ;
placeholder : name ;
datatypeGroup : datatype+ ';' ;
datatype : 'datatype' name typeParameters? parameters? '{' constructor (',' constructor)* '}' ;
constructor : name parameters? ;

constant : inlined='inline'? 'const' name ':' type (':=' expression)? ';' ;
function : inlined='inline'? signature (';' | definition ';'?) ;
recursiveGroup : 'rec' recursiveFunction+ ';' ;
recursiveFunction : inlined='inline'? signature definition ;
signature : 'function' name typeParameters? parameters ':' type ;
definition : clause* measure? '{' expression '}' ;
measure : 'decreases' expression ;

axiom : 'axiom' label? expression ';' ;
distinct : 'distinct' label? '[' expressions? ']' ';' ;

procedure : 'procedure' title typeParameters? parameters specification? (block | graph)? ';' ;
specification : 'spec' '{' clause* '}' ;
clause : isFree='free'? kind=('requires' | 'ensures') label? expression ';' ;

typeParameters : '<' (name (',' name)*)? '>' ;
parameters : '(' (parameter (',' parameter)*)? ')' ;
parameter : (passing=('out' | 'inout') | metadata)? name ':' type ;

graph : 'cfg' title '{' graphBlock+ '}' ;
graphBlock : title ':' '{' statement* transfer '}' ;
transfer
  : 'goto' title (',' title)? ';'
  | 'branch' '(' expression ')' 'goto' title 'else' 'goto' title ';'
  | 'return' ';'
  ;

// Statements

block : '{' statement* '}' ;

statement
  : metadata? ( variables
              | assignment
              | havoc
              | check
              | call
              | conditional
              | loop
              | labelledBlock
              | exit
              | function
              | typeDeclaration )
  ;

variables : 'var' variable (':=' expression | (',' variable)*) ';' ;
variable : name ':' type ;
assignment : name ('[' expression ']')* ':=' expression ';' ;
havoc : 'havoc' name ';' ;
check : kind=('assert' | 'assume' | 'cover') label? expression ';' ;
call : 'call' title '(' (argument (',' argument)*)? ')' ';' ;
argument : passing=('out' | 'inout') name | expression ;
conditional : 'if' guard block ('else' block)? ;
loop : 'while' guard measure? invariant* block ;
guard : '(' expression ')' | '*' ;
invariant : 'invariant' label? expression ;
labelledBlock : title ':' block ;
exit : 'exit' title ';' ;
label : '[' title ']' ':' ;

// Types

type : typeApplication (('->' | '\u2192') type)? ;
typeApplication : simpleType+ ;
simpleType : name ('<' (NUMBER | type (',' type)*) '>')? | '(' type ')' ;

// Expressions. A form that reaches as far right as it can may only come last.

expression : openOperand | operand (infixOperator operand)* (infixOperator openOperand)? ;
expressions : expression (',' expression)* ;

infixOperator
  : '<==>' | '==>' | '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' '>'? | '>='
  | '&' | '|' | '^' | '<<' | '>'? SIGNED_GREATER | SIGNED_OPERATOR
  | 'sdiv' | 'smod' | 'safesdiv' | 'safesmod'
  | '+' | '-' | 'safe+' | 'safe-' | '*' | '/' | '%' | 'div' | 'mod' | 'safe*'
  ;
prefixOperator : '!' | '-' | '~' | 'safe_neg' ;

operand : prefixOperator* primary suffix* ;
openOperand : prefixOperator* (ifThenElse | quantifier | lambda | have) ;
ifThenElse : 'if' expression 'then' expression 'else' expression ;
quantifier : kind=('forall' | 'exists') binder (',' binder)* '::' trigger* expression ;
trigger : '{' expressions? '}' ;
lambda : 'fun' binder (',' binder)* '=>' expression ;
have : 'have' binder '=' expression 'in' expression ;
binder : name (':' type)? ;

suffix : open='(' expressions? ')' | '[' expression (':=' expression)? ']' ;

primary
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
title : name | 'safe_neg' | 'mapConst' ;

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
