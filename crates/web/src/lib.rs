//! The playground's half in Rust: it turns the page's requests into calls of the library.
//!
//! A request is a line of JSON and then the input's bytes. A reply is JSON. `page/protocol.ts`
//! gives the shape of both.

mod answer;
mod editor;
#[cfg(target_arch = "wasm32")]
mod exports;
mod failure;
mod forms;
mod output;
mod request;
mod search;
mod table;

use serde_json::{Value, json};

use crate::failure::Failure;
use crate::request::Request;

/// The reply to a request. `now` gives a time in milliseconds, since WebAssembly has no clock.
pub fn respond(request: &[u8], now: fn() -> f64) -> String {
    let reply = Request::parse(request, now).and_then(|request| perform(&request));
    reply
        .map_or_else(|failure| json!({ "error": failure.0 }), |value| json!({ "value": value }))
        .to_string()
}

fn perform(request: &Request) -> Result<Value, Failure> {
    match request.word("task") {
        "open" => editor::open(request),
        "solve" => answer::solve(request),
        "count" => answer::count(request),
        "table" => table::page(request),
        "whole_table" => table::whole(request),
        "form" => forms::convert(request),
        "search" => search::step(request),
        "proof" => search::proof(request),
        other => Err(Failure::new(format!("there is no task `{other}`"))),
    }
}
