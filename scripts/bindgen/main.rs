//! Writes the JavaScript that starts a wasm program, and the program as that expects it.
//!
//! This is all that the site needs of wasm-bindgen's command line, which also has a web server and a
//! TLS client, and takes three times as long to compile.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (program, folder, is_split) = match &arguments[..] {
        [program, folder] => (program, folder, false),
        [program, folder, flag] if flag == "--split" => (program, folder, true),
        _ => return Err("Usage: bindgen PROGRAM.wasm FOLDER [--split]".into()),
    };
    Bindgen::new()
        .input_path(program)
        .no_modules(true)?
        .demangle(false)
        .remove_name_section(true)
        .remove_producers_section(true)
        // The later part of a program that has been split links to the linker's own exports.
        .keep_lld_exports(is_split)
        .generate(folder)?;
    Ok(())
}
