#![doc = include_str!("../README.md")]
#![allow(unsafe_code, reason = "a C interface cannot be written without it")]

mod callbacks;
mod state;

use std::ffi::{c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};

use callbacks::{Learn, Terminate};
use state::State;

/// Runs `action` on a solver. A null or failed solver gives 0, and a panic makes it failed.
///
/// # Safety
/// `solver` is null, or from [`ipasir_init`], not yet released, and not in use elsewhere.
unsafe fn with<T: Default>(solver: *mut c_void, action: impl FnOnce(&mut State) -> T) -> T {
    // SAFETY: the caller's promise.
    let Some(state) =
        (unsafe { solver.cast::<State>().as_mut() }).filter(|state| !state.has_failed)
    else {
        return T::default();
    };
    catch_unwind(AssertUnwindSafe(|| action(state))).unwrap_or_else(|_| {
        state.has_failed = true;
        T::default()
    })
}

/// The solver's name and version.
#[unsafe(no_mangle)]
pub extern "C" fn ipasir_signature() -> *const c_char {
    concat!("tertium-", env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A new solver with no clauses.
#[unsafe(no_mangle)]
pub extern "C" fn ipasir_init() -> *mut c_void {
    catch_unwind(|| Box::into_raw(Box::<State>::default()).cast()).unwrap_or(std::ptr::null_mut())
}

/// Frees a solver.
///
/// # Safety
/// `solver` is from [`ipasir_init`], not yet released, and not in use elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_release(solver: *mut c_void) {
    if !solver.is_null() {
        // SAFETY: the caller's promise.
        drop(unsafe { Box::from_raw(solver.cast::<State>()) });
    }
}

/// Adds a literal to the open clause, or closes it with 0.
///
/// # Safety
/// As for [`ipasir_release`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_add(solver: *mut c_void, lit_or_zero: i32) {
    // SAFETY: the caller's promise.
    unsafe { with(solver, |state| state.add(lit_or_zero)) }
}

/// Assumes a literal for the next [`ipasir_solve`] only.
///
/// # Safety
/// As for [`ipasir_release`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_assume(solver: *mut c_void, lit: i32) {
    // SAFETY: the caller's promise.
    unsafe { with(solver, |state| state.assume(lit)) }
}

/// 10 if satisfiable, 20 if not, and 0 if there is no answer.
///
/// # Safety
/// As for [`ipasir_release`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_solve(solver: *mut c_void) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { with(solver, State::solve) }
}

/// After 10: `lit` if it is true, and its negation if not. Otherwise 0.
///
/// # Safety
/// As for [`ipasir_release`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_val(solver: *mut c_void, lit: i32) -> i32 {
    // SAFETY: the caller's promise.
    unsafe { with(solver, |state| state.value(lit).unwrap_or(0)) }
}

/// After 20: 1 if the assumption `lit` is one of those that cannot hold together. Otherwise 0.
///
/// # Safety
/// As for [`ipasir_release`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_failed(solver: *mut c_void, lit: i32) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { with(solver, |state| state.is_failed_assumption(lit).into()) }
}

/// Makes [`ipasir_solve`] poll `terminate`, and give up when it returns non-zero.
///
/// # Safety
/// As for [`ipasir_release`]. Until it is replaced, `terminate` can be called with `data` from any
/// thread that solves, and does not use this solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_set_terminate(
    solver: *mut c_void,
    data: *mut c_void,
    terminate: Option<unsafe extern "C" fn(*mut c_void) -> c_int>,
) {
    let terminate = terminate.map(|function| Terminate { function, data });
    // SAFETY: the caller's promise.
    unsafe { with(solver, |state| state.terminate = terminate) }
}

/// Makes [`ipasir_solve`] pass learned clauses of up to `max_length` literals to `learn`.
///
/// # Safety
/// As for [`ipasir_set_terminate`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_set_learn(
    solver: *mut c_void,
    data: *mut c_void,
    max_length: c_int,
    learn: Option<unsafe extern "C" fn(*mut c_void, *mut i32)>,
) {
    let learn = Learn { function: learn, data, longest: max_length.try_into().unwrap_or(0) };
    // SAFETY: the caller's promise.
    unsafe { with(solver, |state| state.solver.set_exchange(Box::new(learn))) }
}
