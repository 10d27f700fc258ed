//! The files that commands write.

use std::fs;

use crate::{CIRCLE_AND_HYPERBOLA, finish, json, stableci};

#[test]
fn written_systems_have_the_same_roots_and_the_input_is_safe() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let status =
        |arguments: &str| finish(stableci(arguments).current_dir(folder.path()), "").status;
    fs::write(folder.path().join("in.ci"), CIRCLE_AND_HYPERBOLA).unwrap();

    assert_eq!(status("convert in.ci -o out.ms"), Some(0));
    assert_eq!(read("out.ms"), "x,y\n0\nx^2+y^2-13,\nx*y-6\n");
    assert_eq!(status("stabilize out.ms --near x=3,y=2 -o out.phc"), Some(0));
    let stable = json("solve -", read("out.phc"));
    let kappa: f64 =
        stable["real_roots"][3]["condition"]["2"][1].as_str().unwrap().parse().unwrap();
    assert!(stable["multiplicity"] == 4 && kappa < 1.0 + 1e-9);

    for arguments in
        ["convert in.ci -o ./in.ci", "stabilize in.ci -o in.ci", "convert in.ci -o absent/out.ci"]
    {
        assert_eq!(status(arguments), Some(2), "{arguments}");
    }
    assert_eq!(read("in.ci"), CIRCLE_AND_HYPERBOLA);
    assert_eq!(status("convert in.ci -o in.ci --force"), Some(0));
    assert!(read("in.ci").starts_with("variables: x, y"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3, "no draft is left behind");
}

#[test]
fn a_failed_run_leaves_the_old_output() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.ci");
    fs::write(&old, "kept").unwrap();
    assert_eq!(finish(stableci("stabilize - -o").arg(&old), "x^2 + 1").status, Some(1));
    assert_eq!(fs::read_to_string(old).unwrap(), "kept");
}
