/** It has no decorators, as a class from someone else's package would not. */
export class Employee {
  id = 0;
  name = '';
  skills: string[] = [];
  salary = 0;
}
