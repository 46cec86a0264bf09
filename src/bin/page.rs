//! The WebAssembly module. It runs as the page in a window, and as an engine in a worker.

fn main() {
    hadamard_strips::start_page();
}
