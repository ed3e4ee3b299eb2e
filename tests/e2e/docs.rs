//! The manual and the help say only what works.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Finished, Lab, PROGRAM, library, repository};

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = files_below(Path::new(&repository("docs")))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    let with_text = |path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap());
    docs.chain([repository("README.md").into()]).map(with_text).collect()
}

/// The `$` lines of a page's console blocks, each with the lines that the page shows under it.
fn examples(page: &str) -> Vec<(String, Vec<String>)> {
    let mut examples: Vec<(String, Vec<String>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.split("```").next().unwrap().replace("\\\n", "").lines() {
            match line.strip_prefix("$ ") {
                Some(command) => examples.push((command.to_owned(), Vec::new())),
                None => examples.last_mut().unwrap().1.push(line.to_owned()),
            }
        }
    }
    examples
}

/// A folder that looks like the repository's root to the examples, so that what they write lands in scratch space.
fn scratch_checkout() -> Lab {
    let (lab, root) = (Lab::new(), PathBuf::from(repository("")));
    let files = ["sessions", "plugins", "tests", "app/import"]
        .iter()
        .flat_map(|folder| files_below(&root.join(folder)));
    for file in files.filter(|file| file.extension().is_none_or(|end| end != "rs")) {
        let copy = lab.folder().join(file.strip_prefix(&root).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(file, copy).unwrap();
    }
    let heater = PathBuf::from(library("example-heater"));
    fs::create_dir_all(lab.path("target/release")).unwrap();
    fs::copy(&heater, lab.path("target/release").join(heater.file_name().unwrap())).unwrap();
    lab
}

#[test]
fn the_commands_in_the_manual_run_and_print_what_it_shows() {
    let search_path =
        format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut commands_run = 0;
    for (page, examples) in
        pages().iter().map(|(path, text)| (path, examples(text))).filter(|(_, all)| !all.is_empty())
    {
        let lab = scratch_checkout();
        for (command, shown) in examples {
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &command])
                .current_dir(lab.folder())
                .envs(lab.environment())
                .env("PATH", &search_path);
            let finished = Finished::of(&mut shell);
            let printed = format!("{}{}", finished.stderr, finished.stdout);
            let expected_status = i32::from(shown.iter().any(|line| line.contains("FAIL")));
            assert_eq!(finished.status, Some(expected_status), "{}: {command}\n{printed}", page.display());
            for line in shown.iter().filter(|line| line.trim() != "...") {
                assert!(
                    printed.contains(line.trim_end()),
                    "{}: {command} does not print\n{line}\nbut\n{printed}",
                    page.display()
                );
            }
            commands_run += 1;
        }
    }
    assert!(commands_run > 20);
}

#[test]
fn every_link_leads_somewhere_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    for (page, text) in pages() {
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(page.parent().unwrap().join(target).exists(), "{}: no {target}", page.display());
        }
        let name = page.strip_prefix(repository("")).unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("({name})")),
            "the README does not list {name}"
        );
    }
}

#[test]
fn every_command_has_examples_a_man_page_and_completions() {
    let lab = Lab::new();
    lab.run(["--version"]).ends_with(0).prints(env!("CARGO_PKG_VERSION"));
    lab.run(["man"]).ends_with(0).prints(".TH bancada 1");
    lab.run(["man", "--out", "man"]).ends_with(0);
    let completions = lab.run(["completions", "bash"]).ends_with(0).stdout;
    let pages = files_below(&lab.path("man"));
    assert!(pages.len() > 15);
    for page in pages {
        let words: Vec<_> = page.file_stem().unwrap().to_str().unwrap().split('-').skip(1).collect();
        assert!(words.iter().all(|word| completions.contains(word)));
        lab.run(words.into_iter().chain(["--help"])).ends_with(0).prints("Example");
    }
}
