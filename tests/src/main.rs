//! The `tertium` command, built from the current source for the end-to-end tests.

#[global_allocator]
static ALLOCATOR: tertium::Allocator = tertium::Allocator;

fn main() {
    tertium::main()
}
