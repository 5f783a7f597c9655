// The paper's notation for AnerisLang, in ASCII or in its own Unicode.
//
// Operators form a flat list, to which the reader applies precedence. Keywords that stand like
// functions (fst, inl, ref, sendto, start, ...) are identifiers here, and the reader counts their
// operands. Where a construct could end or go on, it goes on, as in OCaml.
// Messages quote a rule's name up to its underscore.
// Blanks and comments are skipped before the lexer sees them (aneris/syntax/comments.hpp).
grammar Aneris;

program
    : opening* (definition (definition* | 'in' sequence) | expression (';' sequence?)?)? EOF
    ;

opening : 'open' '!'? IDENTIFIER ;

definition : 'let' recursive='rec'? pattern+ '=' sequence ;

pattern : IDENTIFIER | '_' | '(' (pattern (',' pattern)*)? ')' ;

// Its two choices are made by aneris/syntax/guide.cpp.
sequence : expression_statement (';' expression_statement)* ';'? ;

expression_statement : (definition 'in')* expression ;

expression : operand (infixOperator expression_right)* ;

expression_right : operand | expression_let ;

expression_branch : expression | expression_let ;

expression_let : definition 'in' sequence ;

operand : prefixOperator* (operand_atom+ | conditional | function) ;

conditional : 'if' sequence 'then' expression_branch ('else' expression_branch)? ;

function
    : ('fun' | 'λ') pattern+ ('->' | '→' | '.' | armArrow='=>') sequence
    | recursive='rec' pattern pattern+ '=' sequence
    ;

operand_atom
    : IDENTIFIER
    | QUALIFIED_NAME
    | INTEGER
    | STRING
    | bang='!' operand_atom
    | '(' sequence? ')'
    | fork='fork' '{' sequence '}'
    | 'match' sequence 'with' '|'? matchArm '|' matchArm 'end'
    ;

// Only a constructor is right here; the reader says so of the others.
matchArm : (IDENTIFIER | INTEGER | STRING | '_') pattern? ('=>' | '⇒' | '->' | '→') sequence ;

prefixOperator : '-' | '−' | '~' | '∼' | '¬' ;

infixOperator
    : '*' | '∗' | 'quot' | 'rem' | '+' | '-' | '−' | '++' | '<<' | '≪' | '>>' | '≫' | '^'
    | '=' | '<>' | '≠' | '<' | '<=' | '≤' | '>' | '>=' | '≥' | '&' | '|' | '&&' | '||'
    | ',' | '<-' | '←' | FOREIGN_OPERATOR
    ;

// Those of other languages, for which the reader names ours.
FOREIGN_OPERATOR : ':=' | '==' | '!=' | '/' | '%' ;
QUALIFIED_NAME : [A-Z] NAME_PART* '.' [a-z_] NAME_PART* ;
IDENTIFIER : LETTER NAME_PART* ;
INTEGER : [0-9]+ ;
STRING : '"' ('\\' . | ~["\\])* '"' ;

// Latin and Greek letters, but for λ; and ℓ.
fragment LETTER : [a-zA-Z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03BA\u03BC-\u03C9\u2113] ;
fragment NAME_PART : LETTER | [0-9'\u2080-\u2089] ;
