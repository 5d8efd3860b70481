use itertools::Itertools;

use super::library::{FILES, needed};

#[test]
fn every_file_of_the_library_is_listed() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/lean")).unwrap();
    let found =
        folder.map(|own| own.unwrap().file_name().into_string().unwrap()).sorted().collect_vec();
    assert_eq!(
        found,
        FILES.iter().map(|file| format!("{}.lean", file.name)).sorted().collect_vec()
    );
}

#[test]
fn a_law_brings_its_file_and_the_files_before_that() {
    let past_core =
        |law| needed(&[law]).iter().skip(needed(&[]).len()).map(|file| file.name).join(" ");
    assert_eq!(past_core("floorIs"), "");
    assert_eq!(past_core("cassini"), "Sequences");
    assert_eq!(past_core("lemmaFrobenius"), "Relations Range Lemma");
    assert_eq!(past_core("pair"), "Relations Sums Area Boxes Moments Pair");
}
