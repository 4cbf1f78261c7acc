//! The `tertium` command.

#[global_allocator]
static ALLOCATOR: tertium::Allocator = tertium::Allocator;

fn main() {
    tertium::main()
}
