//! The `tertium` command.

fn main() {
    tertium::main()
}
