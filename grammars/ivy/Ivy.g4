// Ivy 1.6 to 1.8, and the fragment of the paper. The dialects differ in which words are reserved
// and in how operators group, so the lexer's subclass in ivy/syntax/parser.cpp frees the words that
// a dialect leaves to the user, and expressions are flat here and grouped afterwards.
grammar Ivy;

program : (declaration | statement | ';')* EOF ;

// Declarations

declaration
  : typeDeclaration
  | interpretation
  | symbolDeclaration
  | definition
  | claim
  | actionDeclaration
  | monitor
  | mixin
  | interfaceDeclaration
  | moduleDeclaration
  | objectDeclaration
  | instanceDeclaration
  | isolateDeclaration
  | visibility
  | aliasDeclaration
  | inclusion
  | schema
  | otherDeclaration
  ;

declarationBlock : '{' '...'? declaration* '}' ;

typeDeclaration : 'finite'? 'ghost'? 'type' name (NUMERAL | '=' typeShape)? ;

typeShape
  : '{' literal ('..' literal | (',' literal)*) '}'
  | isStruct='struct' '{' (heading (',' heading)*)? '}'
  ;

interpretation : 'interpret' (name | binaryOperator) '->' (theory=name | typeShape | binaryOperator | NATIVE_CODE) ;

symbolDeclaration
  : kind=('relation' | 'function' | 'individual' | 'var' | 'derived' | 'destructor' | 'field'
         | 'constructor' | 'parameter' | 'wire')
    symbol (',' symbol)* (':=' expression)?
  ;

symbol : heading ('=' definiens)? ;

heading : (name parameters? | NUMERAL | '(' parameter binaryOperator parameter ')') (':' type=name)? ;

definition : isExplicit='explicit'? 'definition' label? (symbol (',' symbol)* | '{' symbol '}') proofs? ;

definiens
  : expression
  | NATIVE_CODE
  | 'some' binder '.' expression ('in' expression)? ('else' expression)?
  ;

claim
  : (isExplicit='explicit' | isUnprovable='unprovable')? isTemporal='temporal'?
    kind=('axiom' | 'property' | 'invariant' | 'conjecture' | 'init')
    label? (expression | group) ('named' heading)? ('with' references)? proofs?
  ;

actionDeclaration
  : direction=('export' | 'import')? kind=('action' | 'method') name formals ('=' (block | '*'))? ;

formals : inputs=parameters? ('returns' outputs=parameters)? ;

monitor : kind=('before' | 'after' | 'around' | 'implement') (name | 'init') formals block ;

mixin : ('mixin' | 'execute') name kind=('before' | 'after') name ;

interfaceDeclaration
  : kind=('export' | 'import' | 'private' | 'delegate') references ('->' name)? ;

moduleDeclaration
  : ('module' | 'template') kind=('object' | 'isolate')? name parameters? ('with' references)? '=' declarationBlock ;

objectDeclaration : kind=('object' | 'class') name parameters? '=' declarationBlock ;

instanceDeclaration : kind=('instance' | 'instantiate' | 'autoinstance') instance (',' instance)* ;

instance : application (':' application)? ;

application : name ('(' (moduleArgument (',' moduleArgument)*)? ')')? ;

moduleArgument : parameter | NUMERAL | STRING | 'true' | 'false' | binaryOperator ;

isolateDeclaration
  : isTrusted='trusted'? kind=('isolate' | 'extract' | 'process') name parameters?
    '=' (declarationBlock | verified=references) ('with' present=references)?
  ;

visibility : kind=('specification' | 'implementation' | 'private' | 'global' | 'common') declarationBlock ;

aliasDeclaration : 'alias' name '=' name ;

inclusion : 'include' name ;

// Schemata and proofs are read only to be passed over.

schema
  : kind='schema' heading '=' (group | expression)
  | kind='theorem' (label group | heading '=' (group | expression)) proofs?
  ;

proof : 'proof' label? tactic ;

proofs : proof (';' tactic)* ;

tactic
  : group
  | ('apply' | 'assume' | 'instantiate' | 'unfold') label? (name ('.' 'constructor')?)? ('<' ~'>'* '>')? ('with' expressions)?
  | ('spoil' | 'forget' | 'let') expressions
  | 'tactic' name ('with' (group | (claim | definition)+ | expressions))? ('proof' group)?
  | name ('with' expressions)?
  | 'showgoals'
  | 'defergoal'
  ;

group : '{' (group | ~('{' | '}'))* '}' ;

otherDeclaration
  : kind=NATIVE_CODE
  | kind='attribute' (word '.')* (word | method='method') '=' (literal | 'true' | 'false')
  | kind='variant' name 'of' name ('=' typeShape)?
  | kind='subclass' name 'of' name '=' group
  | kind='scenario' group
  | kind='macro' heading '=' group
  | kind=('using' | 'progress' | 'rely' | 'mixord' | 'concept') expressions
  | kind='implement' 'type' name 'with' name
  | kind='proof' label tactic
  ;

// Statements. Where a `;` is needed is checked afterwards, for a better message.

block : '{' (statement | ';' | '...')* '}' ;

statement
  : assignment
  | callStatement
  | localVariable
  | assertion
  | block
  | conditional
  | whileLoop
  | forLoop
  | localBlock
  | otherStatement
  ;

assignment : chain (':=' expression)? ;

callStatement : 'call' chain (',' chain)* (':=' callee=chain)? ;

localVariable : 'var' heading (':=' expression)? ;

assertion
  : isUnprovable='unprovable'? kind=('assume' | 'assert' | 'require' | 'ensure' | 'ensures')
    label? expression proof?
  ;

conditional : 'if' condition block ('else' statement)? ;

condition
  : expression
  | 'some' binders expression (extreme=('minimizing' | 'maximizing') expression)?
  ;

whileLoop : 'while' condition loopInvariant* decreases? block ;

loopInvariant : 'invariant' label? expression proof? ;

decreases : 'decreases' expression ;

forLoop : 'for' parameter (',' parameter)? ('in' expression)? loopInvariant* decreases? block ;

localBlock : 'local' parameter (',' parameter)* block ;

otherStatement
  : kind=NATIVE_CODE
  | kind='skip'
  | kind='debug' literal ('with' expressions)?
  | kind='instantiate' chain
  | kind='let' expressions block
  | kind='thunk' label name parameters? ':' name ':=' block
  ;

// Expressions

expressions : expression (',' expression)* ;

expression : operand (infix operand)* ;

infix : binaryOperator | 'if' expression 'else' ;

binaryOperator
  : '->' | '<->' | '|' | '&' | '=' | '~=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/'
  | '*>' | 'isa' | '::' | 'whenfirst' | 'whenlast' | 'whennext' | 'whenprev'
  ;

operand : prefix* (chain | '*') (':' name)? ;

prefix
  : kind=('~' | 'old' | 'call' | 'globally' | 'eventually' | '\u25A1' | '\u25C7')
  | kind=('forall' | 'exists') binders
  | kind='$' IDENTIFIER (binders | '.' | '$')
  ;

binders : binder (',' binder)* '.' | parameters ;

// The type has no dots, which would run into the one that ends the list.
binder : variable=(VARIABLE | IDENTIFIER) (':' type=(IDENTIFIER | 'this'))? ;

chain : (member | constant=(VARIABLE | NUMERAL | STRING | 'true' | 'false') | '(' expressions ')') ('.' member)* ;

member : word (arguments='(' expressions? ')')? ;

// Names

parameters : '(' (parameter (',' parameter)*)? ')' ;

parameter : '^'? (VARIABLE | variable=name) (':' type=name)? ;

// Arguments here single out one instance of an object, which matters only to the compiler.
references : chain (',' chain)* ;

name : word ('.' word)* ;

word : (IDENTIFIER | 'this') ('[' (literal | 'before' | 'after' | 'implement') ']')* ;

literal : name | NUMERAL | STRING ;

label : '[' literal ']' ;

NUMERAL : [0-9] [_a-zA-Z0-9]* ;
IDENTIFIER : [_a-z] [_a-zA-Z0-9]* ;
VARIABLE : [A-Z] [_a-zA-Z0-9]* ;
STRING : '"' ~["\n]* '"' ;
NATIVE_CODE : '<<<' .*? '>>>' ;
COMMENT : '#' ~'\n'* -> skip ;
SPACE : [ \t\r\n\f]+ -> skip ;
