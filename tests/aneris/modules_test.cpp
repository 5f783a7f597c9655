#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/aneris/support.hpp"

namespace semlab::aneris {
namespace {

std::string summaryOf(Command command, const std::string& path, Options options = {}) {
  return test::summary(test::executeFile(language(), command, path, std::move(options)));
}

const std::vector<Case> kOcamlPrograms{
    {"let main () = (-7 / 2, 7 mod 3 * 0x10 + 1_0)", "ok: (-3, 26)"},
    {R"(let main () = "a" ^ 'b' ^ {|"c|} = "ab\"c")", "ok: true"},
    {"let main () = not (1 <> 1) && (true || assert false)", "ok: true"},
    {"let main () = let r = ref 1 in if !r = 1 then r := 2; ignore (r := !r + 1); !r", "ok: 3"},
    {"let main () = let p = ((1, 2), 3) in let ((a, _), c) = p in begin a + c; end", "ok: 4"},
    {"let main () = match InjR 1 with | InjR x -> x | InjL y -> match y with None -> 0 | Some _ -> "
     "2",
     "ok: 1"},
    {"type 'a t = ('a * 'a t) option\ntype u = A | B of int\n[@@@NOTATION {|x ] y|}]\n"
     "let f (x[@metavar \"val\"] : int) : (int, 'a) M.t -> int = (x[@metavar] : int)\n"
     "let main : int = f 2",
     "ok: 2"},
    {"let s = { s_deser = (fun t -> t + 1); s_ser = (fun v -> v * 2); }\n"
     "let main () = let r = ref s in s.s_ser (!r.s_deser 3)",
     "ok: 8"},
    {"(** it's \"*)\" and '\"' (* nested *) *) let main () =\n"
     "  unsafe (fun () -> for _ = 1 to 2 do Unix.sleepf 0.5 done; nowhere [1; 2] @@ ')'); 1",
     "ok: 1"},
    {"open! Ast\nlet start len = strlen len\nlet main () = (start \"abc\", findFrom \"a_\" 0 '_')",
     "ok: (3, inr 1)"},
    {"open Ast\nlet main () = let m = new_monitor () in monitor_acquire m; monitor_wait m;\n"
     "  monitor_signal m; let busy = monitor_try_acquire m in monitor_release m;\n"
     "  (busy, monitor_try_acquire m)",
     "ok: (false, true)"},
    {"let x = 1\nlet y = x + 1\nlet x = y * 10\nlet rec f n = if n = 0 then x else f (n - 1)\n"
     "let g = f\nlet f = 5\nlet main () = g f + y",
     "ok: 22"},
    {"let rec f = fun f -> f + 1\nlet main () = f 1", "ok: 2"},
    // A definition stands for its term, so each use allocates.
    {"let cell = ref 0\nlet main () = cell := 1; !cell", "ok: 0"},
};

}  // namespace

TEST_CASE("the OCaml subset means what its translation means") {
  for (const Case& each : kOcamlPrograms) {
    INFO(each.program);
    CHECK(test::summary(onOcaml(Command::Run, each.program)) == each.expected);
    const Report core = onOcaml(Command::Translate, each.program, {{"to", "core"}});
    CHECK(test::summary(runText(core.translation.value_or(""))) == each.expected);
  }
}

TEST_CASE("the new thread evaluates the argument of fork") {
  const std::string program =
      "open Ast\nlet main () = let x = ref 0 in fork (fun v -> assert (v = 0)) !x; x := 1";
  expectSummary(test::summary(onOcaml(Command::Explore, program)), "failed: thread 1 on system…");
}

TEST_CASE("OCaml outside the subset is named") {
  const std::vector<Case> cases{
      {"let f a = a > 1", "rejected 1:13: `>` is outside the OCaml subset…"},
      {"let f a = (a, a, a)", "rejected 1:16: a tuple of more than two…"},
      {"let f (a, b) = a", "rejected 1:7: a pair as a parameter…"},
      {"let f a = match a with Some () -> 1 | None -> 2", "rejected 1:29: a nested pattern…"},
      {"let f a = match a with Some x -> 1", "rejected 1:24: a match with 1 arm…"},
      {"let f a = match a with Some x -> 1 | _ -> 2", "rejected 1:38: an arm starts with…"},
      {"let f a = List.length a", "rejected 1:11: a qualified name…"},
      {"let f a = a.size", "rejected 1:13: the field `size`…"},
      {"let f a = match a with 0 -> 1 | _ -> 2", "rejected 1:24: an arm starts with…"},
      {"let f a = { s_ser = a }", "rejected 1:11: a serializer has the fields…"},
      {"let f a = strlen a", "rejected 1:11: `strlen` is not bound; it comes from `open Ast`"},
      {"let f = function _ -> 1", "rejected 1:9: unexpected `function`…"},
  };
  for (const Case& each : cases) {
    INFO(each.program);
    expectSummary(test::summary(onOcaml(Command::Check, each.program)), each.expected);
  }
}

TEST_CASE("open finds modules beside the file, below a path, and built in") {
  const TemporaryFolder folder;
  folder.write("lib/deep/base_code.ml", "let base = 1\nlet name = \"base\"\nlet len x = x");
  folder.write("lib/layer.aneris", "open Base_code\nlet name = \"layer\"\nlet two = base + 1");
  folder.write("lib/a/twin.ml", "let which = 1");
  folder.write("lib/b/twin.ml", "let which = 2");
  folder.write("lib/ast.ml", "full OCaml, never read");
  folder.write("lib/ring.aneris", "open Round");
  folder.write("lib/round.aneris", "open Ring");
  folder.write("work/near.ml", "open Ast\nlet start x = x + 1\nlet boom () =\n  fst 1");
  folder.write("work/list.aneris", "open List\nlength nil");
  folder.write("work/script.aneris", "1");
  const Options path{{"path", folder.path() + "/lib"}};
  const auto run = [&](const std::string& program, const Options& options) {
    return summaryOf(Command::Run, folder.write("work/main.aneris", program), options);
  };

  CHECK(run("open Base_code open Layer (name, two)", path) == R"(ok: ("layer", 2))");
  CHECK(run(R"(open Base_code (len "ab", Base_code.len 7))", path) == "ok: (2, 7)");
  CHECK(run(R"(open Near start "n" (); start 1)", path) == "ok: 2");
  CHECK(run("open List length (range 0 3)", path) == "ok: 3");
  CHECK(run("open Twin which", {{"path", folder.path() + "/lib/b"}, {"path", folder.path()}}) ==
        "ok: 2");
  expectSummary(run("open Layer base", path), "rejected 1:12: `base` is not bound…");
  expectSummary(run("open Layer 1", {}), "rejected 1:6: there is no module `Layer`…");
  expectToContain(run("open Twin 1", path), {"is ambiguous", "a/twin.ml or ", "b/twin.ml"});
  expectToContain(run("open Ring 1", path), {"`Ring` is opened in a cycle"});
  expectToContain(run("open Script 1", path), {"script.aneris is a program"});

  const Report stuck = test::executeFile(language(), Command::Run,
                                         folder.write("work/main.aneris", "open Near boom (); 1"));
  const Location& at = *stuck.diagnostics.at(0).location;
  CHECK(at.file.ends_with("near.ml"));
  CHECK(std::pair(at.line, at.column) == std::pair(4, 3));
  CHECK(stuck.sections.at(0).title == "called from");
}

TEST_CASE("a module runs by its entry") {
  const std::string module = "let add a b = a + b\nlet ten = 10\nlet hello _ = \"hi\"";
  expectAll(Command::Run, {
                              {module, "ok: 5", {{"entry", "add"}, {"arg", "ten"}, {"arg", "-5"}}},
                              {module, "ok: 10", {{"entry", "ten"}}},
                              {module, R"(ok: "hi")", {{"entry", "hello"}}},
                              {"fun n -> n * 2", "ok: 8", {{"arg", "4"}}},
                          });
  expectToContain(test::summary(runText(module)), {"rejected", "no definition of `main`"});
  expectToContain(test::summary(runText(module, {{"entry", "helo"}})), {"did you mean `hello`?"});
}

TEST_CASE("translate shows a program with the definitions that it needs") {
  const auto core = [](const std::string& program) {
    return *test::executeText(language(), Command::Translate, program, {{"to", "core"}})
                .translation;
  };
  CHECK(core("open List cons 1 nil") ==
        "let cons head tail = inr (head, tail) in\n\nlet nil = inl () in\n\ncons 1 nil\n");
  const std::string clashing =
      "open Serialization let nil = 7 in (decode (list_codec int_codec) \"1:4\", nil)";
  CHECK(test::summary(runText(core(clashing))) == "ok: (inr (4, inl ()), 7)");
}

TEST_CASE("the built-in library") {
  const std::string lists = "open List let l = range 1 5 in let even n = n rem 2 = 0 in ";
  const std::string codecs =
      "open List open Serialization let again codec v = decode codec (encode codec v) = v in ";
  expectAll(
      Command::Run,
      {
          {lists + "map (fun n -> n * n) (filter even l)", "ok: inr (4, inr (16, inl ()))"},
          {lists + "fold (fun text n -> text ++ i2s n) \"\" (append l (reverse l))",
           R"(ok: "12344321")"},
          {lists + "((nth l 3, nth l 4), (length l, search even l))",
           "ok: ((inr 4, inl ()), (4, inr 2))"},
          {lists + "((member 4 l, member 5 l), (exists even l, for_all even l))",
           "ok: ((true, false), (true, false))"},
          {lists + "let t = map (fun n -> (n, -n)) l in (lookup 2 t, lookup 0 t)",
           "ok: (inr (-2), inl ())"},
          {lists + "let r = ref 0 in iter (fun n -> r <- !r * 10 + n) l; !r", "ok: 1234"},
          {"open Option ((get (Some 1), get_or 2 None), (is_some None, is_none None))",
           "ok: ((1, 2), (false, true))"},
          {"open Option (map_option (fun n -> n + 1) (Some 1), and_then (fun _ -> None) (Some 1))",
           "ok: (inr 2, inl ())"},
          {"open Lock let l = new_lock () in (try_acquire l, with_lock l (fun _ -> try_acquire l))",
           "ok: (true, false)"},
          {codecs + R"(again (list_codec (pair_codec string_codec (option_codec int_codec)))
                     (cons ("1:2", Some (-3)) (cons ("", None) nil)))",
           "ok: true"},
          {codecs + R"(again (pair_codec address_codec (sum_codec bool_codec unit_codec))
                     (makeaddress "a:b" 80, inl false))",
           "ok: true"},
      });
  // A failure inside the library is shown at the user's call.
  CHECK(runText("open Option\n1 + get None").diagnostics.at(0).location->line == 2);
}

}  // namespace semlab::aneris
