// StrictMode mounts and renders everything twice, but only in React's development build, so the demo has both.
const name = process.env.NODE_ENV === 'development' ? 'react-dev' : 'react';

export default {
  base: `/${name}/`,
  build: {
    outDir: `../dist/${name}`,
    chunkSizeWarningLimit: 1000,
    // The router's "use client" means nothing to an app that has no server components.
    rollupOptions: { onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning) },
  },
};
