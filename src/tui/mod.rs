pub fn run(
    q: crate::report::Question,
    _: std::sync::Arc<crate::theorem::Claims>,
    _: u64,
    _: bool,
) -> crate::Result<crate::report::Question> {
    Ok(q)
}
