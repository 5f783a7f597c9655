// The paper's notation for AnerisLang, in ASCII or in its own Unicode.
//
// Operators form a flat list, to which the reader applies precedence. Keywords that stand like
// functions (fst, inl, ref, sendto, start, ...) are identifiers here, and the reader counts their
// operands. Where a construct could end or go on, it goes on, as in OCaml.
// Blanks and comments are skipped before the lexer sees them (aneris/syntax/comments.hpp).
grammar Aneris;

file
    : opening* (binding (binding* | 'in' sequence) | expression (';' sequence?)?)? EOF
    ;

opening : 'open' '!'? IDENTIFIER ;

binding : 'let' recursive='rec'? pattern+ '=' sequence ;

pattern : IDENTIFIER | '_' | '(' (pattern (',' pattern)*)? ')' ;

sequence : statement (';' statement)* ';'? ;

statement : (binding 'in')* expression ;

expression : operand (infixOperator rightOperand)* ;

rightOperand : operand | letExpression ;

branch : expression | letExpression ;

letExpression : binding 'in' sequence ;

operand : prefixOperator* (atom+ | conditional | function) ;

conditional : 'if' sequence 'then' branch ('else' branch)? ;

function
    : ('fun' | 'λ') pattern+ ('->' | '→' | '.') sequence
    | recursive='rec' pattern pattern+ '=' sequence
    ;

atom
    : IDENTIFIER
    | QUALIFIED_NAME
    | INTEGER
    | STRING
    | bang='!' atom
    | '(' sequence? ')'
    | fork='fork' '{' sequence '}'
    | 'match' sequence 'with' '|'? matchArm '|' matchArm 'end'
    ;

matchArm : IDENTIFIER pattern? ('=>' | '⇒' | '->' | '→') sequence ;

prefixOperator : '-' | '−' | '~' | '∼' | '¬' ;

infixOperator
    : '*' | '∗' | 'quot' | 'rem' | '+' | '-' | '−' | '++' | '<<' | '≪' | '>>' | '≫' | '^'
    | '=' | '<>' | '≠' | '<' | '<=' | '≤' | '>' | '>=' | '≥' | '&' | '|' | '&&' | '||'
    | ',' | '<-' | '←'
    ;

QUALIFIED_NAME : [A-Z] NAME_PART* '.' [a-z_] NAME_PART* ;
IDENTIFIER : LETTER NAME_PART* ;
INTEGER : [0-9]+ ;
STRING : '"' ('\\' . | ~["\\])* '"' ;

// Latin and Greek letters, but for λ; and ℓ.
fragment LETTER : [a-zA-Z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03BA\u03BC-\u03C9\u2113] ;
fragment NAME_PART : LETTER | [0-9'\u2080-\u2089] ;
