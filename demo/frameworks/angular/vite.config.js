// The Angular CLI's two steps, without its weight: `ngc` has compiled the app, and this links Angular's own packages.
import linker from '@angular/compiler-cli/linker/babel';
import { transformAsync } from '@babel/core';

const link = {
  name: 'angular-linker',
  transform(code, filename) {
    if (!code.includes('ɵɵngDeclare')) return undefined;
    return transformAsync(code, { filename, plugins: [linker], configFile: false, compact: false });
  },
};

export default {
  base: '/angular/',
  build: { outDir: '../dist/angular', chunkSizeWarningLimit: 1000 },
  define: { ngDevMode: false, ngJitMode: false },
  plugins: [link],
};
