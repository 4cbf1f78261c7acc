//! What the WebAssembly module exports, for `page/worker.ts`.
//!
//! Bytes in and bytes out need only these three functions, which spares the build a binding generator.

#![expect(unsafe_code, reason = "exports and imports are named by unsafe attributes")]

use std::cell::RefCell;

thread_local! {
    /// The request, and then the reply.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn now() -> f64;
}

/// Where the worker is to write a request of this many bytes.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    BUFFER.set(vec![0; length]);
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

/// Answers the request, and says where the reply is.
#[unsafe(no_mangle)]
extern "C" fn respond() -> *const u8 {
    BUFFER.set(crate::respond(&BUFFER.take(), || now()).into_bytes());
    BUFFER.with_borrow(Vec::as_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn reply_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}
