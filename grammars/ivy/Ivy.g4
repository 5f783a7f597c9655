// Ivy 1.6 to 1.8, and the fragment of the paper. The dialects group operators differently, so
// expressions are flat here and grouped afterwards. The tokens come from IvyWords.g4.
grammar Ivy;

tokens { NUMERAL, IDENTIFIER, VARIABLE, STRING, NATIVE_CODE, BIT_RANGE }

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
  | declaration_other
  ;

declarationBlock : '{' '...'? declaration* '}' ;

typeDeclaration : 'finite'? 'ghost'? 'type' name (NUMERAL | '=' typeShape)? ;

typeShape
  : '{' literal ('..' literal | (',' literal)*) '}'
  | isStruct='struct' '{' (declaration_heading (',' declaration_heading)*)? '}'
  ;

interpretation : 'interpret' (name | binaryOperator) '->' (theory=name | typeShape | binaryOperator | NATIVE_CODE) ;

symbolDeclaration
  : kind=('relation' | 'function' | 'individual' | 'var' | 'derived' | 'destructor' | 'field'
         | 'constructor' | 'parameter' | 'wire')
    symbol (',' symbol)* (':=' expression)?
  ;

symbol : declaration_heading ('=' definitionBody)? ;

declaration_heading : (name parameterList? | NUMERAL | '(' parameter binaryOperator parameter ')') (':' type=name)? ;

definition : isExplicit='explicit'? 'definition' label? (symbol (',' symbol)* | '{' symbol '}') proof_steps? ;

definitionBody
  : expression
  | NATIVE_CODE
  | 'some' binder '.' expression ('in' expression)? ('else' expression)?
  ;

claim
  : (isExplicit='explicit' | isUnprovable='unprovable')? isTemporal='temporal'?
    kind=('axiom' | 'property' | 'invariant' | 'conjecture' | 'init')
    label? (expression | block_skipped) ('named' declaration_heading)? ('with' nameList)? proof_steps?
  ;

actionDeclaration
  : direction=('export' | 'import')? kind=('action' | 'method') name actionHeading ('=' (block | '*'))? ;

actionHeading : inputs=parameterList? ('returns' outputs=parameterList)? ;

monitor : kind=('before' | 'after' | 'around' | 'implement') (name | 'init') actionHeading block ;

mixin : ('mixin' | 'execute') name kind=('before' | 'after') name ;

interfaceDeclaration
  : kind=('export' | 'import' | 'private' | 'delegate') nameList ('->' name)? ;

moduleDeclaration
  : ('module' | 'template') kind=('object' | 'isolate')? name parameterList? ('with' nameList)? '=' declarationBlock ;

objectDeclaration : kind=('object' | 'class') name parameterList? '=' declarationBlock ;

instanceDeclaration : kind=('instance' | 'instantiate' | 'autoinstance') instance (',' instance)* ;

instance : instance_side (':' instance_side)? ;

instance_side : name ('(' (moduleArgument (',' moduleArgument)*)? ')')? ;

moduleArgument : parameter | NUMERAL | STRING | 'true' | 'false' | binaryOperator ;

isolateDeclaration
  : isTrusted='trusted'? kind=('isolate' | 'extract' | 'process') name parameterList?
    '=' (declarationBlock | verified=nameList) ('with' present=nameList)?
  ;

visibility : kind=('specification' | 'implementation' | 'private' | 'global' | 'common') declarationBlock ;

aliasDeclaration : 'alias' name '=' name ;

inclusion : 'include' name ;

// Schemata and proofs are read only to be passed over.

schema
  : kind='schema' declaration_heading '=' (block_skipped | expression)
  | kind='theorem' (label block_skipped | declaration_heading '=' (block_skipped | expression)) proof_steps?
  ;

proof : 'proof' label? tactic ;

proof_steps : proof (';' tactic)* ;

tactic
  : block_skipped
  | ('apply' | 'assume' | 'instantiate' | 'unfold') label? (name ('.' 'constructor')?)? ('<' ~'>'* '>')? ('with' expressionList)?
  | ('spoil' | 'forget' | 'let') expressionList
  | 'tactic' name ('with' (block_skipped | (claim | definition)+ | expressionList))? ('proof' block_skipped)?
  | name ('with' expressionList)?
  | 'showgoals'
  | 'defergoal'
  ;

block_skipped : '{' (block_skipped | ~('{' | '}'))* '}' ;

declaration_other
  : kind=NATIVE_CODE
  | kind='attribute' (name_part '.')* (name_part | method='method') '=' (literal | 'true' | 'false')
  | kind='variant' name 'of' name ('=' typeShape)?
  | kind='subclass' name 'of' name '=' block_skipped
  | kind='scenario' block_skipped
  | ('export' | 'import') kind='wire' symbol (',' symbol)*
  | kind='macro' declaration_heading '=' block_skipped
  | kind=('using' | 'progress' | 'rely' | 'mixord' | 'concept') expressionList
  | kind='implement' 'type' name 'with' name
  | kind='proof' label tactic
  ;

// Statements. A missing `;`, and `=` for `:=`, are caught afterwards, for a better message.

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
  | statement_other
  ;

assignment : expression_chain (sign=(':=' | '=') expression)? ;

callStatement : 'call' expression_chain (',' expression_chain)* (':=' callee=expression_chain)? ;

localVariable : 'var' declaration_heading (':=' expression)? ;

assertion
  : isUnprovable='unprovable'? kind=('assume' | 'assert' | 'require' | 'ensure' | 'ensures')
    label? expression proof?
  ;

conditional : 'if' condition block ('else' statement)? ;

condition
  : expression
  | 'some' variableList expression (extreme=('minimizing' | 'maximizing') expression)?
  ;

whileLoop : 'while' condition loopInvariant* decreases? block ;

loopInvariant : 'invariant' label? expression proof? ;

decreases : 'decreases' expression ;

forLoop : 'for' parameter (',' parameter)? ('in' expression)? loopInvariant* decreases? block ;

localBlock : 'local' parameter (',' parameter)* block ;

statement_other
  : kind=NATIVE_CODE
  | kind='skip'
  | kind='debug' literal ('with' expressionList)?
  | kind='instantiate' expression_chain
  | kind='let' expressionList block
  | kind='thunk' label name parameterList? ':' name ':=' block
  ;

// Expressions

expressionList : expression (',' expression)* ;

expression : operand (infix operand)* ;

infix : binaryOperator | 'if' expression 'else' ;

binaryOperator
  : '->' | '<->' | '|' | '&' | '=' | '~=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/'
  | '*>' | 'isa' | '::' | 'whenfirst' | 'whenlast' | 'whennext' | 'whenprev'
  ;

operand : prefix* (expression_chain | '*') (':' name)? ;

prefix
  : kind=('~' | 'old' | 'call' | 'globally' | 'eventually' | '\u25A1' | '\u25C7')
  | kind=('forall' | 'exists') variableList
  | kind='$' IDENTIFIER (variableList | '.' | '$')
  ;

variableList : binder (',' binder)* '.' | parameterList ;

// The type has no dots, which would run into the one that ends the list.
binder : variable=(VARIABLE | IDENTIFIER) (':' type=(IDENTIFIER | 'this'))? ;

expression_chain : (expression_member | constant=(VARIABLE | NUMERAL | STRING | 'true' | 'false') | '(' expressionList ')') ('.' expression_member)* BIT_RANGE* ;

expression_member : name_part (arguments='(' expressionList? ')')? ;

// Names

parameterList : '(' (parameter (',' parameter)*)? ')' ;

parameter : '^'? (VARIABLE | variable=name) (':' type=name)? ;

// Arguments here single out one instance of an object, which matters only to the compiler.
nameList : expression_chain (',' expression_chain)* ;

name : name_part ('.' name_part)* ;

name_part : (IDENTIFIER | 'this') ('[' (literal | 'before' | 'after' | 'implement') ']')* ;

literal : name | NUMERAL | STRING ;

label : '[' literal ']' ;
