import vue from '@vitejs/plugin-vue';

export default {
  base: '/vue/',
  build: { outDir: '../dist/vue' },
  plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('data-') } } })],
};
