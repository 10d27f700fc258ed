//! One table in the many ways in which it is saved, and grids.

use ci_table::{Axis, Error, Grid, Spacing, Table};
use malachite::Rational;

fn spelt(points: impl Iterator<Item = Vec<Rational>>) -> String {
    let row =
        |point: Vec<Rational>| Vec::from_iter(point.iter().map(ToString::to_string)).join(" ");
    points.map(row).collect::<Vec<_>>().join("; ")
}

fn read(bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    let table = Table::survey(bytes.as_ref(), &["a", "Km", "k_1"].map(String::from))?;
    let points: Vec<_> = table.points(bytes.as_ref()).collect::<Result<_, _>>()?;
    assert_eq!(points.len(), table.count());
    Ok(format!("{}: {}", table.names().join(" "), spelt(points.into_iter())))
}

const PLAIN: &str = "a Km: 1/2 -3; 1250 1/1000";

#[test]
fn layouts_agree() {
    for text in [
        "a,Km\n0.5,-3\n1250,1e-3",
        "\u{feff}a;Km\r\n0,5;−3\r\n1.250;1,00E-03\r\n;\r\n",
        "sep=;\rValues of a\r\ra (mM);note;KM [1/s]\r50%;\"x;\ry\";-3\r\r1 250,0;;0,001\r",
        "\"a\", \"Km\",\n\"0,5\",-3,\n,,done\na,Km\n\"1250\",\"0,001\"",
        "id\ta\tKm\n# first\n1\t1/2\t-3.0\n2\t1,250.0\t.001\n",
        "Table of a and Km\n\n# a Km\n 5.0D-01  -3\n+1250 0.001\n",
        "a,,\n,,\nrun,a,Km\nx,0.5,-3\ny,1250,0.001\nTotal,1250.5,-2.999\n\u{1a}",
    ] {
        assert_eq!(read(text).unwrap_or_else(|error| panic!("{text}: {error}")), PLAIN, "{text}");
    }
    assert_eq!(read("k[1]\n0,5\n2\n").unwrap(), "k_1: 1/2; 2");
    assert_eq!(read("a;Km\n1,250;2\n").unwrap(), "a Km: 5/4 2");
}

#[test]
fn encodings_agree() {
    let text = "Größe,a,Km\nü,0.5,-3\nö,1250,0.001\n";
    let marked = format!("\u{feff}{text}");
    let encoded: [Vec<u8>; 5] = [
        text.chars().map(|c| c as u8).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
    ];
    for bytes in encoded {
        assert_eq!(read(&bytes).unwrap(), PLAIN, "{bytes:?}");
    }
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    for (text, words) in [
        ("1,2\n3,4", "header"),
        ("", "header"),
        ("PK\x03\x04\x14\0\x06", "save a workbook"),
        ("a,Km\n\n", "no rows"),
        ("a,Km,a\n1,2,3", "two columns"),
        ("a,Km\n1,2\n0,5,2", "line 3: the row has more cells"),
        ("a,Km\n1,\n", "line 2: `Km` has no value"),
        ("a,Km\n#N/A,2\n", "`#N/A` is not a number"),
        ("a,Km\n1,2\nmany,2\n", "line 3: `many` is not a number"),
        ("a\n1/2/2024", "not a number"),
        ("a\n01.02.2024", "not a number"),
        ("a\n1e99999999", "not a number"),
        ("a\n1/0", "not a number"),
        ("a,Km\n\"1,250\",2", "decimal comma or thousands"),
        ("a;Km\n0.5;1\n0,5;1", "line 2 has a decimal point, and line 3"),
        ("a,Km\n1,\"2\n3,4", "line 2: a quotation mark"),
    ] {
        let error = read(text).expect_err(text).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
    assert!(read("a".repeat(2 << 20)).unwrap_err().is_limit());
}

#[test]
fn grids_hold_both_ends_and_round_powers_of_ten() {
    let axis = |from: &str, to: &str, count, spacing| {
        Axis::new([from, to].map(|end| end.parse().unwrap()), count, spacing)
    };
    let points = |axes: &[Axis]| spelt(Grid::new(axes.to_vec()).unwrap().points());
    let linear = axis("1", "0", 4, Spacing::Linear).unwrap();
    let decades = axis("1/100", "100", 5, Spacing::Logarithmic).unwrap();
    assert_eq!(points(&[decades]), "1/100; 1/10; 1; 10; 100");
    let halved = axis("-2", "-1", 3, Spacing::Logarithmic).unwrap();
    assert!(
        points(&[linear, halved]).starts_with("1 -2; 1 -141421356237/100000000000; 1 -1; 2/3 -2")
    );
    assert!(
        axis("0", "1", 3, Spacing::Logarithmic).is_err()
            && axis("0", "1", 1, Spacing::Linear).is_err()
    );
}
