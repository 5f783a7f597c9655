// The subset of OCaml in which Aneris programs are written.
//
// It is a little wider than the subset, so that the reader can name what lies outside it. Types and
// the operand of `unsafe` have no meaning and are skipped. Operators form a flat list, to which the
// reader applies precedence. Where a construct could end or go on, it goes on.
// Messages quote a rule's name up to its underscore.
// Blanks and comments are skipped before the lexer sees them (aneris/syntax/comments.hpp).
grammar Ocaml;

definition_list : item* EOF ;

item : opening | definition | typeDeclaration | attribute | ';;' ;

opening : 'open' '!'? MODULE_NAME ;

typeDeclaration : 'type' ~('let' | 'open' | 'type' | '[@@@' | ';;' | UNSUPPORTED_KEYWORD)+ ;

attribute : ('[@' | '[@@' | '[@@@') ~']'* ']' ;

definition : 'let' recursive='rec'? pattern+ annotation? '=' sequence ;

pattern : (IDENTIFIER | '_' | '(' (pattern (',' pattern)* annotation?)? ')') attribute* ;

annotation : ':' type ;

type : (IDENTIFIER | MODULE_NAME | TYPE_VARIABLE | '_' | '.' | '*' | '->' | 'as' | typeGroup)+ ;

typeGroup : '(' type (',' type)* ')' ;

// Its two choices are made by aneris/syntax/guide.cpp.
sequence : expression_statement (';' expression_statement)* ';'? ;

expression_statement : (definition 'in')* expression ;

expression : operand (infixOperator expression_right)* ;

expression_right : operand | expression_let ;

expression_branch : expression | expression_let ;

expression_let : definition 'in' sequence ;

operand : minus+='-'* (application | conditional | function | expression_match | unsafeCode) ;

application : argument+ metavariable? ;

metavariable : '[@' ~']'* ']' ;

argument : bangs+='!'* operand_atom ('.' IDENTIFIER)* ;

conditional : 'if' sequence 'then' expression_branch ('else' expression_branch)? ;

function : 'fun' pattern+ '->' sequence ;

expression_match : 'match' sequence 'with' '|'? matchArm ('|' matchArm)* ;

matchArm : (MODULE_NAME pattern? | pattern | INTEGER | STRING) '->' sequence ;

operand_atom
    : IDENTIFIER
    | MODULE_NAME
    | INTEGER
    | STRING
    | QUOTED_STRING
    | CHARACTER
    | '(' (sequence annotation?)? ')'
    | 'begin' sequence? 'end'
    | '{' recordField (';' recordField)* ';'? '}'
    ;

recordField : IDENTIFIER '=' expression_branch ;

unsafeCode : 'unsafe' (IDENTIFIER | operand_unread) ;

operand_unread
    : '(' (operand_unread | ~('(' | ')' | 'begin' | 'end'))* ')'
    | 'begin' (operand_unread | ~('(' | ')' | 'begin' | 'end'))* 'end'
    ;

infixOperator
    : '*' | '/' | 'mod' | '+' | '-' | '^' | '=' | '<>' | '<' | '<=' | '&&' | '||' | ',' | ':='
    | UNSUPPORTED_OPERATOR
    ;

UNSUPPORTED_KEYWORD
    : 'and' | 'class' | 'do' | 'done' | 'downto' | 'exception' | 'external' | 'for' | 'function'
    | 'include' | 'lazy' | 'module' | 'to' | 'try' | 'when' | 'while'
    ;
UNSUPPORTED_OPERATOR
    : '>' | '>=' | '==' | '!=' | '::' | '@' | '@@' | '|>' | '<-' | '**' | [+*/-] '.'
    | 'land' | 'lor' | 'lxor' | 'lsl' | 'lsr' | 'asr'
    ;
IDENTIFIER : [a-z_] NAME_PART* ;
MODULE_NAME : [A-Z] NAME_PART* ;
INTEGER : [0-9] [0-9_]* | '0' [xX] [0-9a-fA-F_]+ | '0' [oO] [0-7_]+ | '0' [bB] [01_]+ ;
FLOAT : [0-9] [0-9_]* '.' [0-9_]* ;
STRING : '"' ('\\' . | ~["\\])* '"' ;
QUOTED_STRING : '{|' .*? '|}' ;
CHARACTER : '\'' (~['\\] | '\\' . | '\\' [0-9x] [0-9a-fA-F] [0-9a-fA-F]) '\'' ;
TYPE_VARIABLE : '\'' [a-zA-Z_] NAME_PART* ;
SYMBOL : [[#$%&?`~] ;

fragment NAME_PART : [a-zA-Z0-9_'] ;
