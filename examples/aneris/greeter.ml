(* A module in the OCaml subset. greeting.aneris assembles a system from it. *)
open Ast

let bound address =
  let skt = udp_socket () in
  socketBind skt address;
  skt

let rec next skt =
  match receiveFrom skt with
  | Some message -> message
  | None -> next skt

let serve address =
  let skt = bound address in
  let rec loop () =
    let message = next skt in
    let (name, sender) = message in
    unsafe (fun () -> Printf.printf "greeting %s\n%!" name);
    ignore (sendTo skt ("hello, " ^ name) sender);
    loop () in
  loop ()

let ask (name : string) here server : string =
  let skt = bound here in
  ignore (sendTo skt name server);
  fst (next skt)
