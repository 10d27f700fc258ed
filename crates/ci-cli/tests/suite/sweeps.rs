//! `sweep`, with its tables in and out.

use std::fs;

use serde_json::json;

use crate::{finish, report, run, stableci};

const CUSP: &str = "parameters: a = 3, b = 1\nx' = a*x + b - x^3";

#[test]
fn a_grid_gives_json_and_csv_in_its_own_order() {
    let answer = crate::json("sweep - --grid b=0:4:3,a=0.03:3:3:log", CUSP);
    assert_eq!(answer["parameters"], json!(["b", "a"]));
    assert_eq!(answer["points"][1], json!({"at": ["0", "3/10"], "real": 3, "stable": 2}));
    assert_eq!(answer["points"][5], json!({"at": ["2", "3"], "real": 2, "stable": 1}));
    let table = report("sweep - --grid a=-1:4:2 --at b=0 --roots -o -", CUSP);
    let rows = "a,real,stable,root,x,root_stable\n-1,1,1,1,0,true\n\
                4,3,2,1,-2,true\n4,3,2,2,0,false\n4,3,2,3,2,true\n";
    assert_eq!(table, rows);
    let lines = report("sweep - --grid a=0:1:4 --roots -o -", "a*(x^2 + 1)");
    assert!(lines.starts_with("a,real,root,x\n0,inf,,\n0.33333333333333333,0,,\n"), "{lines}");
    assert!(
        report("sweep - --grid a=-3:3:7", CUSP).starts_with("At 7 points the system has 1 or 3")
    );
}

#[test]
fn a_spreadsheet_is_read_and_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = "\u{feff}Fitted values\r\n\r\ncell;b;a\r\nA;0,5;3\r\n;;\r\nB;2,5;3\r\n";
    fs::write(folder.path().join("in.csv"), sheet).unwrap();
    let sweep = |flags: &str| {
        finish(stableci(&format!("sweep - --points in.csv {flags}")).current_dir(&folder), CUSP)
    };
    assert_eq!(sweep("-o -").out, "b,a,real,stable\n0.5,3,3,2\n2.5,3,1,1\n");
    assert_eq!(sweep("-o in.csv").status, Some(2));
    assert_eq!(fs::read_to_string(folder.path().join("in.csv")).unwrap(), sheet);
}

#[test]
fn a_table_cut_anywhere_is_finished_to_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.csv");
    let sweep = |flags: &str, model: &str| {
        let arguments = format!("sweep - --roots -o out.csv --grid a=1:4:12,b=-1:1:{flags}");
        finish(stableci(&arguments).current_dir(&folder), model).status
    };
    assert_eq!(sweep("11 --threads 1", CUSP), Some(0));
    let whole = fs::read(&path).unwrap();
    for length in [5, 200, whole.len() - 700, whole.len()] {
        fs::write(&path, &whole[..length]).unwrap();
        assert_eq!(sweep("11 --resume --threads 3", CUSP), Some(0));
        assert!(fs::read(&path).unwrap() == whole, "{length}");
    }
    let other = CUSP.replace("x^3", "2*x^3");
    assert_eq!([sweep("12 --resume", CUSP), sweep("11 --resume", &other)], [Some(2); 2]);
    assert!(fs::read(&path).unwrap() == whole);
}

#[test]
fn pictures_say_that_they_are_sampled() {
    let folder = tempfile::tempdir().unwrap();
    for grid in ["b=-3:3:13", "a=0.1:10:5:log,b=-3:3:5"] {
        let mut command = stableci(&format!("sweep - --grid {grid} --plot out.svg"));
        assert_eq!(finish(command.current_dir(&folder), CUSP).status, Some(0));
        let svg = fs::read_to_string(folder.path().join("out.svg")).unwrap();
        assert!(svg.contains("sampled at") && svg.contains("2 of 3 stable"), "{grid}");
    }
}

#[test]
fn grids_that_do_not_fit_are_refused() {
    for (grid, words) in [
        ("a=0:1", "a=0:5:101"),
        ("a=0:1:0.1", "count"),
        ("a=0:1:5:log", "logarithmic"),
        ("c=0:1:5", "`c` does not occur"),
        ("a=0:1:5,a=1:2:5", "twice"),
    ] {
        let outcome = run(&format!("sweep - --grid {grid}"), CUSP);
        assert!(outcome.status == Some(2) && outcome.err.contains(words), "{grid}: {outcome:?}");
    }
}
