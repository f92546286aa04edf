//! Relative links lead somewhere.

use std::path::Path;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::{Page, events, pages, read, root, text_until};

fn links(page: &Page) -> impl Iterator<Item = String> {
    events(&page.text).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            Some(dest_url.into_string())
        }
        _ => None,
    })
}

/// The anchors of a page's headings, as GitHub and rustdoc make them.
fn anchors(text: &str) -> Vec<String> {
    let (mut events, mut anchors) = (events(text), Vec::new());
    while events.any(|event| matches!(event, Event::Start(Tag::Heading { .. }))) {
        let heading = text_until(|tag| matches!(tag, TagEnd::Heading(_)), &mut events);
        let is_dropped = |it: char| !it.is_alphanumeric() && !matches!(it, '-' | '_');
        anchors.push(heading.to_lowercase().replace(' ', "-").replace(is_dropped, ""));
    }
    anchors
}

#[test]
fn every_relative_link_has_a_target() {
    let mut broken = Vec::new();
    for page in pages() {
        for link in links(&page).filter(|it| !it.contains("://")) {
            let (file, anchor) =
                link.split_once('#').map_or((&*link, None), |it| (it.0, Some(it.1)));
            let here = Path::new(&page.path);
            let target = if file.is_empty() { here.into() } else { here.with_file_name(file) };
            let has = |anchor| anchors(&read(&target)).iter().any(|it| it == anchor);
            if !(root().join(&target).exists() && anchor.is_none_or(has)) {
                broken.push(format!("{}: {link}", page.path));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

#[test]
fn the_readme_lists_every_page() {
    let pages = pages();
    for Page { path, .. } in &pages[1..] {
        assert!(links(&pages[0]).any(|link| link == *path), "link to {path} in README.md");
    }
}
