import { minify } from "terser";

/**
 * Folds constants and single-use variables in a built module, which a user's bundler may not do.
 * Functions stay whole and keep their names, so stack traces and profiles still read well.
 * The returned source map leads through `inputMap` to the source.
 */
export async function simplify(input, inputMap) {
  const { code, map } = await minify(input, {
    module: true,
    ecma: 2020,
    mangle: false,
    compress: { passes: 2, inline: 0, reduce_funcs: false, keep_fnames: true, keep_classnames: true },
    format: { beautify: true, indent_level: 2, preserve_annotations: true },
    sourceMap: { content: inputMap, includeSources: true },
  });
  return { code: `${code}\n`, map };
}
