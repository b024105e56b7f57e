//! Hashes what spanfill draws of seeded scenes. The functions keep their names for `hashes.js`.

mod dice;
mod outputs;
mod scene;

use dice::Dice;
use outputs::{OUTPUTS, Trial};
use scene::Scene;
use spanfill::{Coverage, Filler};

#[unsafe(no_mangle)]
pub extern "C" fn scene_count() -> u32 {
    600
}

#[unsafe(no_mangle)]
pub extern "C" fn output_count() -> u32 {
    OUTPUTS.len() as u32
}

#[unsafe(no_mangle)]
pub extern "C" fn hash_of(seed: u32, output: u32) -> u64 {
    let mut dice = Dice::new(seed);
    let scene = Scene::new(&mut dice);
    let mut trial = Trial {
        dice,
        filler: Filler::new(),
        hash: 1,
    };
    for mode in [Coverage::Aliased, Coverage::Smooth, Coverage::Exact] {
        OUTPUTS[output as usize](&mut trial, &scene, scene.options.coverage(mode));
    }
    trial.hash
}
