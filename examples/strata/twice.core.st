// A lone expression. Its free variable makes evaluation partial: the result is a term.
//   semlab trace examples/strata/twice.core.st
//   semlab check examples/strata/twice.core.st --derivation
program Core;

function twice<T>(f : T -> T, x : T) : T { f(f(x)) }

if n > 0 then twice(fun x => x * 3, 2) else n
