//! The process among others: descriptors, links, signals and limits.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::{finish, run, stableci};

/// Runs `script` in a shell, in which `$0` is the command.
fn shell(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_stableci")]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[test]
fn an_open_descriptor_is_written_to_and_its_file_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    for (path, redirection) in [("/dev/stdout", "1"), ("/dev/stderr", "2"), ("/dev/fd/3", "3")] {
        fs::write(folder.path().join("log"), "old\n").unwrap();
        let script = format!(
            "(echo a >&{redirection}; \"$0\" convert - --format ci -o {path}; \
             echo b >&{redirection}) {redirection}>> log"
        );
        assert_eq!(finish(shell(&script).current_dir(&folder), "x - 1").status, Some(0));
        let log = fs::read_to_string(folder.path().join("log")).unwrap();
        assert_eq!(log, "old\na\nvariables: x\nx - 1\nb\n", "{path}");
    }
}

#[test]
fn a_dangling_link_is_written_through_and_a_circle_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("sub")).unwrap();
    for (link, target) in [("out.ci", "sub/next"), ("sub/next", "../real"), ("loop.ci", "loop.ci")]
    {
        std::os::unix::fs::symlink(target, at(link)).unwrap();
    }
    let status = |name| finish(stableci("convert - -o").arg(at(name)), "x - 1").status;
    assert_eq!([status("out.ci"), status("loop.ci")], [Some(0), Some(2)]);
    assert!(at("out.ci").is_symlink() && at("loop.ci").is_symlink());
    assert_eq!(fs::read_to_string(at("real")).unwrap(), "variables: x\nx - 1\n");
}

#[test]
fn ctrl_c_ends_the_process_by_its_signal() {
    let mut child = stableci("regions - --params a,b,c,d,f,g --timeout 100").spawn().unwrap();
    let endless = "x^5 + a*e^4 + b*x*e^3 + c*x^2*e + 1\ne^5 + d*x^4 + f*x^2*e^2 + g*x*e - 2";
    child.stdin.take().unwrap().write_all(endless.as_bytes()).unwrap();
    // The note on `e` shows that the handler is in place.
    let mut notes = BufReader::new(child.stderr.take().unwrap());
    notes.read_line(&mut String::new()).unwrap();
    assert!(shell(&format!("kill -INT {}", child.id())).status().unwrap().success());
    assert_eq!(child.wait().unwrap().signal(), Some(2));
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_a_limit() {
    let names: Vec<String> = (0..400).map(|i| format!("x{i}")).collect();
    let large = format!("({})^2", names.join(" + "));
    let outcome = finish(&mut shell("ulimit -d 60000; \"$0\" convert - --threads 1"), large);
    assert!(outcome.status == Some(3) && outcome.err.contains("memory"), "{outcome:?}");
}

#[test]
fn no_control_character_reaches_the_terminal() {
    for (arguments, input) in [("solve -", "x/2(y\u{b}+1)\ny"), ("solve no\u{1b}[2Jfile", "")] {
        let said = run(arguments, input).err;
        assert!(
            !said.is_empty() && !said.contains(|c: char| c.is_control() && c != '\n'),
            "{said:?}"
        );
    }
}

#[test]
fn a_flag_may_give_a_formula_and_stays_exact_where_it_can() {
    let tangent = "parameters: t\n(x - cos(t))^2 + (2*sin(t))^2 = 1";
    for flag in ["--at", "--fix", "--params"] {
        let answer = crate::json(&format!("solve - {flag} t=pi/6"), tangent);
        assert_eq!(answer["real_roots"][0]["multiplicity"], 2, "{flag}");
    }
    let answer = crate::json("solve - --params a=sqrt(2)", "x^2 - 2*a*x + 2");
    assert_eq!(answer["real_roots"][0]["multiplicity"], 2);
}
