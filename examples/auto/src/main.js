import { Loans } from './services/loans.js';

const loans = new Loans();

for (const member of ['m-1', 'm-2']) {
  try {
    const { title, days } = await loans.borrow(member, ' B-1 ');
    console.log(`${member} has "${title}" for ${days} days`);
  } catch (error) {
    console.log(`${member} was refused: ${error.message}`);
  }
}
