import { start } from 'callsight/node';

start({ serviceName: 'express-example' });
