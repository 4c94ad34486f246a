import { compile } from './compile.js';

compile({ replace: true });
