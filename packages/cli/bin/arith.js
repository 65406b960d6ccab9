#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';

// Nearly all that a generator allocates stays alive, so early collections are wasted.
setFlagsFromString('--semi-space-growth-factor=16');
await import('../dist/bundle/main.js');
