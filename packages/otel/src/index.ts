export * from '@callsight/core';
