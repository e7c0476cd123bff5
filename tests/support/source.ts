// The package's source, for a test that mixes public names with internal files. When the
// suite runs against a release, `mod.ts` is a bundle, which has its own copy of those files.

export * from "../../mod.ts";
