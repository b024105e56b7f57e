//! The source keeps to the layers of docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each uses only those before it.
const LAYERS: [&str; 15] = [
    "limits",
    "base",
    "geometry",
    "edge",
    "coverage",
    "fill",
    "composite",
    "mosaic",
    "simd",
    "back_end",
    "picture",
    "filler",
    "glyph",
    "fixture",
    "interop",
];

/// A module's path, such as `["fill", "plan"]`.
type Module = Vec<String>;

/// The code of each module in the layers, without its comments and its tests.
fn modules(folder: &Path, prefix: &[String], found: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = prefix.to_vec();
        module.extend((name != "mod").then(|| name.to_owned()));
        if !LAYERS.contains(&module[0].as_str()) || name == "tests" {
            continue;
        }
        if path.is_dir() {
            modules(&path, &module, found);
        } else {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text
                .lines()
                .take_while(|line| *line != "#[cfg(test)]" || text.contains("mod tests;"));
            let code: Vec<_> = lines.map(|line| line.split("//").next().unwrap()).collect();
            found.insert(module, code.join("\n"));
        }
    }
}

/// The paths of a tree such as `a::{b, c::{d}}`, which ends where its syntax does.
fn paths(tree: &str) -> Vec<Module> {
    let (mut found, mut open, mut path) = (Vec::new(), Vec::new(), Module::new());
    for word in tree.split_inclusive(|letter: char| !(letter.is_alphanumeric() || letter == '_')) {
        let (name, mark) = word.split_at(word.len() - 1);
        path.extend((!name.is_empty()).then(|| name.to_owned()));
        match mark {
            ":" => {}
            "{" if name.is_empty() => open.push(path.clone()),
            " " | "\n" if !open.is_empty() => {}
            _ => {
                found.push(path);
                let Some(outer) = open.last() else { break };
                path = outer.clone();
                if mark == "}" {
                    open.pop();
                    path.clear();
                }
            }
        }
    }
    found
}

/// The names of the items that `code` defines.
fn definitions(code: &str) -> BTreeSet<&str> {
    let words = code.split(|letter: char| !(letter.is_alphanumeric() || letter == '_'));
    let kinds = ["struct", "enum", "trait", "type", "fn", "const"];
    (words.clone().zip(words.skip(1)))
        .filter_map(|(kind, name)| kinds.contains(&kind).then_some(name))
        .collect()
}

/// The module that defines what `path` names. A folder's re-export stands for the file behind it.
fn home(path: &[String], all: &BTreeMap<Module, BTreeSet<&str>>) -> Option<Module> {
    let depth = (0..=path.len()).rfind(|&depth| depth == 0 || all.contains_key(&path[..depth]))?;
    let (outer, Some(item)) = (&path[..depth], path.get(depth)) else {
        return (depth > 0).then(|| path.to_vec());
    };
    let inside = all.iter().filter(|(module, _)| module.starts_with(outer));
    inside
        .filter(|(_, items)| items.contains(item.as_str()))
        .map(|(module, _)| module.clone())
        .min_by_key(|module| {
            (
                module.len().max(depth + 1),
                LAYERS.iter().position(|layer| *layer == module[0]),
            )
        })
}

/// What each module imports.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut all = BTreeMap::new();
    modules(Path::new("src"), &[], &mut all);
    let items = (all.iter())
        .map(|(module, code)| (module.clone(), definitions(code)))
        .collect();
    let of = |(module, code): (&Module, &String)| {
        let mut used = BTreeSet::new();
        for (root, outer) in [
            ("crate::", &module[..0]),
            ("super::", &module[..module.len() - 1]),
        ] {
            for tree in code.split(root).skip(1) {
                let homes = paths(tree).into_iter().filter(|path| !path.is_empty());
                used.extend(homes.filter_map(|path| home(&[outer, &path].concat(), &items)));
            }
        }
        // A folder names its files with no prefix.
        for path in code.split("\nuse ").skip(1).flat_map(paths) {
            let file = [module, &path[..path.len().min(1)]].concat();
            used.extend(all.contains_key(&file).then_some(file));
        }
        used.remove(module);
        (module.clone(), used)
    };
    all.iter().map(of).collect()
}

#[test]
fn a_folder_uses_only_the_layers_below_it() {
    let (imports, layer) = (imports(), |module: &Module| {
        LAYERS.iter().position(|layer| *layer == module[0])
    });
    assert!(
        imports.values().map(BTreeSet::len).sum::<usize>() > 500,
        "the imports were not found"
    );
    for (module, used) in &imports {
        for other in used {
            assert!(layer(other) <= layer(module), "{module:?} uses {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    // A module that imports nothing that is left, or that nothing imports, is on no circle.
    let mut left = imports();
    loop {
        let before = left.clone();
        left.retain(|module, used| {
            used.iter().any(|other| before.contains_key(other))
                && before.values().any(|others| others.contains(module))
        });
        if left.len() == before.len() {
            break;
        }
    }
    let circles: Vec<_> = left.keys().map(|module| module.join("/")).collect();
    assert!(circles.is_empty(), "these are on circles: {circles:?}");
}
