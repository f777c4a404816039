// `node --import callsight/register app.js`: all settings come from the environment and the config file.
import { start } from './start.ts';

start();
