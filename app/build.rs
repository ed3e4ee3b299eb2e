//! Lists the SDK's sources for `bancada plugin new`, which supplies them because the SDK is not published.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let sdk = Path::new("../sdk");
    let mut files = Vec::new();
    for folder in ["src", "include"] {
        println!("cargo::rerun-if-changed=../sdk/{folder}");
        collect(sdk, Path::new(folder), &mut files)?;
    }
    files.sort();
    let entry = |file: &PathBuf| {
        format!("({file:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/../sdk/\", {file:?}))),\n")
    };
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("sdk_files.rs"), format!("&[\n{}]", files.iter().map(entry).collect::<String>()))
}

fn collect(root: &Path, folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let path = folder.join(entry?.file_name());
        if root.join(&path).is_dir() {
            collect(root, &path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "rs" || extension == "h") {
            files.push(path);
        }
    }
    Ok(())
}
