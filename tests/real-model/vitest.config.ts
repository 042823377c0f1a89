import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';

// `npm run check:meaning`. These download the default model, so `npm test` leaves them out.
export default defineConfig({ test: { ...usual.test, include: ['tests/real-model/*.check.ts'] } });
