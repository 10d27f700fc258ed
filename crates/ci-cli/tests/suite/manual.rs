//! The commands that the manual shows are run, and their output is compared with what it shows.

use std::fs;

use crate::{finish, stableci, workspace};

/// In shown output, a line that stands for any number of lines.
const OMISSION: &str = "...";

/// The arguments of each command in a fenced block, with the lines shown after it.
fn sessions(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut sessions: Vec<(&str, Vec<&str>)> = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        let mut after_prompt = false;
        for line in block.lines().skip(1) {
            let command = line.strip_prefix("$ ").unwrap_or(line);
            let arguments = ["stableci ", "cargo run --release -- "]
                .iter()
                .find_map(|start| command.strip_prefix(start));
            if let Some(arguments) = arguments {
                after_prompt = command != line;
                sessions.push((arguments, if after_prompt { Vec::new() } else { vec![OMISSION] }));
            } else if after_prompt {
                sessions.last_mut().unwrap().1.push(line);
            }
        }
    }
    sessions
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((first, rest)) if first.trim() == OMISSION => {
            (0..=printed.len()).any(|n| matches(rest, &printed[n..]))
        }
        Some((first, rest)) => printed.first() == Some(first) && matches(rest, &printed[1..]),
    }
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    for name in ["README.md", "docs/tutorial.md", "docs/commands.md"] {
        // Commands write files, so they run in a scratch folder.
        let folder = tempfile::tempdir().unwrap();
        let page = fs::read_to_string(workspace().join(name)).unwrap();
        let sessions = sessions(&page);
        assert!(!sessions.is_empty(), "{name} shows no command");
        for (arguments, shown) in sessions {
            for fixture in arguments.split_whitespace().filter(|word| word.starts_with("fixtures/"))
            {
                let copy = folder.path().join(fixture);
                fs::create_dir_all(copy.parent().unwrap()).unwrap();
                fs::copy(workspace().join(fixture), copy).unwrap();
            }
            let outcome = finish(stableci(arguments).current_dir(folder.path()), "");
            let printed: Vec<&str> = outcome.out.lines().chain(outcome.err.lines()).collect();
            assert!(
                outcome.status == Some(0) && matches(&shown, &printed),
                "{name}: stableci {arguments}\n{}",
                printed.join("\n")
            );
        }
    }
}

#[test]
fn stale_output_is_noticed() {
    assert!(matches(&["a", OMISSION, "d"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", OMISSION, "c"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "x"], &["a", "b"]));
}
