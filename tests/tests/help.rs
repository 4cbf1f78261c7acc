//! What the command says about itself.

mod support;

use support::tertium;

#[test]
fn the_version_is_the_workspace_version() {
    tertium(&["--version"], "").exits(0).prints(env!("CARGO_PKG_VERSION"));
}
