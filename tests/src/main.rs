//! The `tertium` command, built from the current source for the end-to-end tests.

fn main() {
    tertium::main()
}
