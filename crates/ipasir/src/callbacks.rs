//! The caller's functions, in the shapes that the engine takes.

use std::ffi::{c_int, c_void};

use tertium_cdcl::Exchange;
use tertium_cnf::{Lit, Stop};

#[derive(Clone, Copy)]
pub(crate) struct Terminate {
    pub(crate) function: unsafe extern "C" fn(*mut c_void) -> c_int,
    pub(crate) data: *mut c_void,
}

pub(crate) struct Learn {
    pub(crate) function: Option<unsafe extern "C" fn(*mut c_void, *mut i32)>,
    pub(crate) data: *mut c_void,
    pub(crate) longest: usize,
}

// SAFETY: the engine starts no thread, so a callback only runs inside the caller's own call.
unsafe impl Send for Terminate {}
// SAFETY: as above.
unsafe impl Sync for Terminate {}
// SAFETY: as above.
unsafe impl Send for Learn {}

impl Terminate {
    pub(crate) fn into_stop(self) -> Stop {
        Stop::when(move || self.is_asked())
    }

    fn is_asked(&self) -> bool {
        // SAFETY: promised to `ipasir_set_terminate`.
        unsafe { (self.function)(self.data) != 0 }
    }
}

impl Exchange for Learn {
    fn export(&mut self, clause: &[Lit], _glue: u32) {
        if let Some(function) = self.function.filter(|_| clause.len() <= self.longest) {
            let mut numbers: Vec<i32> =
                clause.iter().map(|lit| lit.to_dimacs()).chain([0]).collect();
            // SAFETY: promised to `ipasir_set_learn`; the clause outlives the call.
            unsafe { function(self.data, numbers.as_mut_ptr()) }
        }
    }

    fn import(&mut self, _receive: &mut dyn FnMut(&[Lit], u32)) {}
}
