declare module 'node-gyp-build/node-gyp-build.js' {
  const nodeGypBuild: {
    /** The path of the binary in a package that fits this machine. Throws if none does. */
    resolve(packageRoot: string): string;
  };
  export = nodeGypBuild;
}
