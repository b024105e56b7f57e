//! Prints a line for each scene in each kind of output.

use hosted::{hash_of, output_count, scene_count};

fn main() {
    for seed in 0..scene_count() {
        for output in 0..output_count() {
            println!("{seed} {output} {:016x}", hash_of(seed, output));
        }
    }
}
