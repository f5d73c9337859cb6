// The tools that the matrix installs, and the projects that it makes beside them.
const { mkdtempSync } = require('node:fs');
const { join } = require('node:path');
const { run, writeFiles } = require('../../__tests__/support/project');

// npm takes what these tools depend on as it stood on this day, so every run installs the same tree.
const AS_OF = '2026-12-20';

const BABEL_7 = [
  '@babel/core@7.29.21',
  '@babel/preset-env@7.29.20',
  '@babel/preset-typescript@7.29.17',
];
const JEST = 'jest@30.5.2';
const NODE_BINARY = process.platform === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node';
const NODE_24 = `node24@npm:${NODE_BINARY}-${process.platform}-${process.arch}@24.24.0`;

const TOOLCHAINS = {
  jest: [...BABEL_7, JEST, 'jest-environment-jsdom@30.5.2'],
  'jest-30.0': [...BABEL_7, 'jest@30.0.0'],
  'jest-29': [...BABEL_7, 'jest@29.7.0'],
  'babel-8': [
    NODE_24,
    JEST,
    'babel-jest@30.5.2',
    '@babel/core@8.1.9',
    '@babel/plugin-syntax-jsx@8.1.5',
    '@babel/preset-env@8.1.5',
    '@babel/preset-typescript@8.1.8',
  ],
  vitest: [
    'vitest@4.1.12',
    'vite@7.3.8',
    '@vitest/coverage-v8@4.1.12',
    '@vitest/coverage-istanbul@4.1.12',
    'jsdom@26.1.0',
    'zod@4.6.7',
  ],
  'vitest-4.1.0': ['vitest@4.1.0', 'vite@7.3.8'],
  'vitest-3': ['vitest@3.2.7', 'vite@7.3.8'],
  'vitest-5': [
    NODE_24,
    'vitest@5.1.2',
    'vite@8.4.4',
    '@vitest/coverage-v8@5.1.2',
    '@vitest/coverage-istanbul@5.1.2',
  ],
  components: [
    'vitest@4.1.12',
    'vite@7.3.8',
    'vue@3.5.48',
    '@vitejs/plugin-vue@6.1.2',
    '@vitejs/plugin-vue-jsx@5.1.7',
    'svelte@5.61.1',
    '@sveltejs/vite-plugin-svelte@6.2.4',
  ],
  register: [...BABEL_7, '@babel/register@7.29.17', 'mocha@12.0.3', 'expect@30.5.2'],
  node: [NODE_24, 'tsx@4.23.16', 'mocha@12.0.3', 'expect@30.5.2'],
  'ts-jest-29': ['jest@29.7.0', 'ts-jest@29.4.15', 'typescript@5.9.3'],
  compilers: [
    ...BABEL_7,
    JEST,
    'ts-jest@29.4.15',
    'typescript@5.9.3',
    '@swc/core@1.16.31',
    '@swc/jest@0.2.39',
    '@types/node@20.19.43',
    '@nestjs/common@11.2.14',
    '@nestjs/core@11.2.14',
    '@nestjs/testing@11.2.14',
    'reflect-metadata@0.2.2',
    'rxjs@7.8.2',
  ],
  next: [JEST, 'next@16.5.2', 'react@19.3.1', 'react-dom@19.3.1'],
  packages: [
    'vitest@4.1.12',
    'vite@7.3.8',
    'jsdom@26.1.0',
    'axios@1.22.0',
    'mobx@6.16.1',
    '@reduxjs/toolkit@2.16.0',
    'express@5.3.0',
    '@aws-sdk/client-s3@3.1194.0',
    '@nestjs/common@11.2.14',
    '@nestjs/core@11.2.14',
    '@nestjs/testing@11.2.14',
    'reflect-metadata@0.2.2',
    'rxjs@7.8.2',
    'pinia@3.0.4',
    'vue@3.5.48',
  ],
  types: [
    'typescript-5.9@npm:typescript@5.9.3',
    'typescript-6@npm:typescript@6.0.3',
    'typescript-7@npm:typescript@7.1.2',
    '@types/node@20.19.43',
    'vite@7.3.8',
    'publint@0.3.25',
    '@arethetypeswrong/cli@0.18.5',
  ],
};

/** Makes a folder outside the checkout, and has npm install the packages there. */
async function install(packages, flags = ['--ignore-scripts']) {
  const folder = mkdtempSync(join(process.env.MOCKERY_SCRATCH, 'tools-'));
  writeFiles(folder, { 'package.json': '{ "private": true }' });
  const common = ['--save-dev', `--before=${AS_OF}`, '--prefer-offline', '--no-audit', '--no-fund'];
  const { code, output } = await run('npm', ['install', ...common, ...flags, ...packages], folder);
  if (code !== 0) throw new Error(`npm could not install ${packages.join(' ')}:\n${output}`);
  return folder;
}

const installed = new Map();

/**
 * Makes a project that has the packed package and a toolchain, which is installed on first use.
 * Gives its `folder`, and the `node` to run it with.
 */
async function projectWith(toolchain, files) {
  if (!installed.has(toolchain))
    installed.set(toolchain, install([process.env.MOCKERY_TARBALL, ...TOOLCHAINS[toolchain]]));
  const tools = await installed.get(toolchain);
  const folder = writeFiles(mkdtempSync(join(tools, 'p-')), { 'package.json': '{}', ...files });
  const node24 = join(tools, 'node_modules/node24/bin/node');
  return { folder, node: TOOLCHAINS[toolchain].includes(NODE_24) ? node24 : process.execPath };
}

module.exports = { BABEL_7, install, JEST, NODE_24, projectWith };
